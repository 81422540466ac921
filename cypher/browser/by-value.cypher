// Neo4j Browser colours by label, so turn the values of one minimum function into the labels of style.grass.
CALL roman.stream('Site', 'LINK')
YIELD node, value
REMOVE node:Zero:One:Two:Never:Sometimes:Always
FOREACH (_ IN CASE value WHEN 0 THEN [1] ELSE [] END | SET node:Zero)
FOREACH (_ IN CASE value WHEN 1 THEN [1] ELSE [] END | SET node:One)
FOREACH (_ IN CASE value WHEN 2 THEN [1] ELSE [] END | SET node:Two)
WITH node
OPTIONAL MATCH (node)-[link:LINK]->(:Site)
RETURN node, link;
