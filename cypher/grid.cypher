// A made-up power grid of 5,000 buses. Each is fed from one of the 10 before it, and every sixth has a second
// line that closes a loop. The arithmetic stands in for rand(), so that the grid is the same every time.
UNWIND range(0, 4999) AS id
CREATE (bus:Bus {id: id})
WITH collect(bus) AS buses
UNWIND range(1, 4999) AS id
WITH buses, id, (id * id * 7919 + id * 104729) % 1000003 AS noise
UNWIND [1 + noise % 10] + CASE WHEN id % 6 = 0 THEN [1 + noise / 10 % 6] ELSE [] END AS step
WITH buses[id] AS bus, buses[CASE WHEN step > id THEN 0 ELSE id - step END] AS feeder
CREATE (feeder)-[:LINE]->(bus);

// The count is exact however large it is: beyond 64 bits it comes as a string of digits.
CALL roman.count('Bus', 'LINE')
YIELD gammaR, count, status, computeMillis
RETURN gammaR, left(toString(count), 20) + '...' AS count, size(toString(count)) AS digits, status, computeMillis;

// Which buses matter, over all of those plans.
CALL roman.criticality('Bus', 'LINE')
YIELD role
RETURN role, count(*) AS buses
ORDER BY role;

// Store one plan on the nodes.
CALL roman.write('Bus', 'LINE', {writeProperty: 'crews'})
YIELD gammaR, nodePropertiesWritten;

// Check what is stored against the definition.
CALL roman.verify('Bus', 'LINE', 'crews')
YIELD valid, weight;
