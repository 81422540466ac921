// Refreshes the stored plan, waits 300 seconds, and starts again. Each run leaves a RomanRun node.
// One error would end the job for good, so the write has a transaction of its own whose failure is only recorded.
CALL apoc.periodic.repeat('roman-refresh', "
  OPTIONAL MATCH (network:RomanNetwork)
  WITH coalesce(max(network.version), 0) AS version
  CALL () {
    CALL roman.write('Site', 'LINK', {writeProperty: 'crews', timeLimitSeconds: 60, allowApproximate: true})
    YIELD status, stoppedBy, lowerBound, upperBound, nodePropertiesWritten
    RETURN status, stoppedBy, lowerBound, upperBound, nodePropertiesWritten
  } IN TRANSACTIONS ON ERROR CONTINUE REPORT STATUS AS outcome
  CREATE (:RomanRun {at: datetime(), version: version, status: coalesce(status, 'FAILED'), stoppedBy: stoppedBy,
                     lowerBound: lowerBound, upperBound: upperBound, written: nodePropertiesWritten,
                     error: outcome.errorMessage})
", 300)
YIELD name;
