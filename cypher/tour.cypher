// Station 0, 1 or 2 repair crews at each site. A site with none needs a neighbour with two, which can send one
// and still cover itself. How few crews will do (gammaR), and how many plans reach that (count)?
CALL roman.count('Site', 'LINK')
YIELD gammaR, count, status, nodeCount, edgeCount;

// One of those plans.
CALL roman.stream('Site', 'LINK')
YIELD node, value
RETURN value AS crews, collect(node.name) AS sites
ORDER BY crews DESC;

// Across all of them: the share of plans that give each site two crews.
CALL roman.criticality('Site', 'LINK')
YIELD node, p2, role
WHERE role <> 'NEVER'
RETURN node.name AS site, round(p2, 2) AS share, role
ORDER BY share DESC, site;

// What if Market has no room for two?
MATCH (market:Site {name: 'Market'})
CALL roman.count('Site', 'LINK', {forbiddenNodes: [market]})
YIELD gammaR, count
RETURN gammaR, count;

// The three algorithms of Shi and Koh's paper agree with the default one.
UNWIND ['auto', 'set-cover', 'partial-domination', 'partial-domination-dp'] AS name
CALL roman.count('Site', 'LINK', {algorithm: name})
YIELD algorithm, gammaR, count
RETURN algorithm, gammaR, count;
