// Loads an edge list with the header source,target from the server's import folder.
// Repeated and reversed edges do no harm: the plugin sees the simple graph.
CREATE CONSTRAINT node_id IF NOT EXISTS FOR (node:Node) REQUIRE node.id IS UNIQUE;

// A row with an empty target is a node without edges.
LOAD CSV WITH HEADERS FROM 'file:///edges.csv' AS row
CALL (row) {
  MERGE (source:Node {id: trim(row.source)})
  WITH source WHERE trim(row.target) <> ''
  MERGE (target:Node {id: trim(row.target)})
  MERGE (source)-[:LINK]->(target)
} IN TRANSACTIONS OF 10000 ROWS;

CALL roman.count('Node', 'LINK');
