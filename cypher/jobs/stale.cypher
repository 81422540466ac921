// The plan is stale unless a successful run started from the network's present version.
OPTIONAL MATCH (network:RomanNetwork)
WITH coalesce(max(network.version), 0) AS version
RETURN NOT EXISTS { MATCH (run:RomanRun {version: version}) WHERE run.status <> 'FAILED' } AS stale;
