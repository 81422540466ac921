package roman;

import roman.budget.Budget;
import roman.budget.Limit;
import roman.exact.Splitting;
import roman.exact.control.Tuning;
import roman.graph.Problem;
import roman.solutions.Findings;

/** Internal, for the Spark job of the same version. A count in serialisable tasks, and its answers. Not thread-safe. */
public final class SplitCount {
    private final Findings findings;
    private final Splitting splitting;

    /** Does the easy part of the work at once. The budget must stay open. */
    public SplitCount(Problem problem, boolean withRoles, Budget budget) {
        findings = new Findings(problem, budget);
        splitting = new Splitting(findings, withRoles, Tuning.DEFAULT, budget);
    }

    /** Hands out the tasks, and takes their results. */
    public Splitting tasks() {
        return splitting;
    }

    /** Notes why the open tasks will not be solved. */
    public void stop(Limit limit) {
        findings.stop(limit);
    }

    /** The summary, and the best function, as they stand. Linear in the graph. */
    public Minimum answer() {
        audit();
        return new Minimum(Summary.of(findings), findings.values().clone());
    }

    /** If they were asked for, all are decided once there is a count. */
    public Roles roles() {
        audit();
        return new Roles(findings);
    }

    /** Throws unless what is known passes the engine's checks. Linear in the graph. */
    public void audit() {
        splitting.assemble();
        findings.audit(true);
    }
}
