// Loads an edge list with the header source,target from the server's import folder.
// First refuse a file that would be misread. Cypher cannot raise an error, but date() fails and quotes the problem.
LOAD CSV WITH HEADERS FROM 'file:///edges.csv' AS row
WITH row, linenumber() AS line, [key IN keys(row) | toLower(trim(key))] AS columns
WITH CASE
  WHEN NOT ('source' IN columns AND 'target' IN columns)
    THEN 'The first line of edges.csv must be source,target with a comma between them'
  WHEN any(key IN keys(row) WHERE row[key] CONTAINS '\uFFFD')
    THEN 'Line ' + toString(line) + ' of edges.csv is not UTF-8: save the file as CSV UTF-8'
END AS problem
RETURN count(date(problem)) AS problems;

CREATE CONSTRAINT node_id IF NOT EXISTS FOR (node:Node) REQUIRE node.id IS UNIQUE;

// A row with one name is a node without edges. Repeated and reversed edges do no harm.
LOAD CSV WITH HEADERS FROM 'file:///edges.csv' AS row
CALL (row) {
  WITH [column IN ['source', 'target'] |
    head([key IN keys(row) WHERE toLower(trim(key)) = column | normalize(trim(row[key]))])] AS cells
  WITH [cell IN cells WHERE cell <> ''] AS names WHERE size(names) > 0
  MERGE (source:Node {id: names[0]})
  WITH source, names WHERE size(names) = 2
  MERGE (target:Node {id: names[1]})
  MERGE (source)-[:LINK]->(target)
} IN TRANSACTIONS OF 10000 ROWS;

CALL roman.count('Node', 'LINK');
