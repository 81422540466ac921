// Plans each region on its own, in a transaction of its own. Links between regions are ignored.
CALL apoc.periodic.iterate("
  MATCH (site:Site) WHERE site.region IS NOT NULL
  RETURN DISTINCT site.region AS region
", "
  MATCH (site:Site {region: region})
  WITH region, collect(site) AS sites
  CALL roman.write(sites, 'LINK', {writeProperty: 'regionalCrews', allowApproximate: true})
  YIELD status, upperBound
  MERGE (summary:RomanRegion {name: region})
  SET summary.status = status, summary.crews = upperBound
", {batchSize: 1, retries: 2})
YIELD committedOperations, failedOperations, errorMessages;
