// Take the repeating job off the schedule. A call that is under way goes on.
CALL apoc.periodic.cancel('roman-refresh')
YIELD name;

// End every running call of the plugin. A write that is ended stores nothing.
SHOW TRANSACTIONS YIELD transactionId AS id, statusDetails
WHERE statusDetails STARTS WITH 'roman.'
TERMINATE TRANSACTIONS id YIELD message
RETURN id, message;

// Remove the trigger.
USE system
CALL apoc.trigger.drop('neo4j', 'roman-stale')
YIELD name
RETURN name;
