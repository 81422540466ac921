// Neo4j Browser colours by label, so turn the roles into the labels of style.grass.
CALL roman.criticality('Site', 'LINK')
YIELD node, role
REMOVE node:Zero:One:Two:Never:Sometimes:Always
FOREACH (_ IN CASE role WHEN 'NEVER' THEN [1] ELSE [] END | SET node:Never)
FOREACH (_ IN CASE role WHEN 'SOMETIMES' THEN [1] ELSE [] END | SET node:Sometimes)
FOREACH (_ IN CASE role WHEN 'ALWAYS' THEN [1] ELSE [] END | SET node:Always)
WITH node
OPTIONAL MATCH (node)-[link:LINK]->(:Site)
RETURN node, link;
