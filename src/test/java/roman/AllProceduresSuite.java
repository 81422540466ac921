package roman;

import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** Keeps the tests of the procedures in one process, since starting Neo4j and warming its planner takes half a minute. */
@Suite
@SelectPackages("roman.neo4j")
class AllProceduresSuite {}
