package roman.exact;

import java.util.List;
import roman.budget.Budget;
import roman.budget.Ledger;
import roman.budget.LimitReachedException;
import roman.exact.control.Counters;
import roman.exact.control.Goal;
import roman.exact.control.Tuning;
import roman.exact.control.Work;
import roman.exact.cover.Cover;
import roman.exact.cover.Kernel;
import roman.solutions.Findings;

/** The default algorithm. */
public final class Auto {
    /** Turns grow to this many times the first, which is a second or two. */
    private static final int LONGEST_TURN = 32;

    private static final int MAX_TASKS = 256;

    private final Findings findings;
    private final Goal goal;
    private final Work work;
    private final Budget budget;

    public Auto(Findings findings, Goal goal, Tuning tuning, Budget budget) {
        this.findings = findings;
        this.goal = goal;
        this.work = new Work(budget, tuning, true);
        this.budget = budget;
    }

    /**
     * Reduces the problem to cores, finishes the narrow ones with small tables, and lets the others take turns, so that
     * no hard core starves the rest. If it throws at a limit, the findings are still true.
     */
    public void solve() {
        Assembly assembly = reduce();
        try {
            firstRounds(assembly.solvers());
            takeTurns(assembly);
        } catch (LimitReachedException e) {
            findings.stop(e.limit());
            assembly.solvers().stream().filter(CoreSolver::isOpen).forEach(CoreSolver::endContest);
        }
        assembly.enterBounds();
        if (goal == Goal.ROLES) {
            assembly.enterRoles(budget); // Before the counts, since the time may run out while they are multiplied.
        }
        assembly.enterCounts(findings.stoppedBy() == null ? budget::check : () -> budget.pollCancelled(0));
        if (goal == Goal.ALL) {
            assembly.enterSolutions(budget);
        }
    }

    public Counters counters() {
        return work.counters();
    }

    Assembly reduce() {
        budget.progress("reducing");
        try (Ledger ledger = budget.ledger()) {
            findings.ledger().reserve(goal == Goal.ROLES ? 8L * findings.values().length : 0);
            ledger.reserve(Cover.bytesFor(findings.problem().graph()));
            Cover cover = Cover.of(findings.problem(), budget);
            RoughBounds.enter(cover, findings, budget);
            Ledger kept = findings.ledger();
            Kernel kernel = new Kernel(cover, work, kept);
            return new Assembly(
                    findings,
                    kernel.fixed(),
                    kernel.cores().stream()
                            .map(core -> new CoreSolver(core, goal, kept))
                            .toList());
        }
    }

    void firstRounds(List<CoreSolver> solvers) {
        findings.report("folding", 0, solvers.size(), "cores");
        int tasks = Math.min(MAX_TASKS, solvers.size());
        budget.forEach(tasks, task -> {
            Work own = work.fork();
            for (int i = task * (solvers.size() / tasks);
                    i < (task == tasks - 1 ? solvers.size() : (task + 1) * (solvers.size() / tasks));
                    i++) {
                solvers.get(i).firstRound(own);
            }
        });
    }

    private void takeTurns(Assembly assembly) {
        List<CoreSolver> solvers = assembly.solvers();
        List<CoreSolver> open = solvers.stream().filter(CoreSolver::isOpen).toList();
        for (int turn = 1; !open.isEmpty(); turn = Math.min(LONGEST_TURN, 2 * turn)) {
            if (turn > 1) {
                assembly.enterBounds();
                findings.report("searching", solvers.size() - open.size(), solvers.size(), "cores");
            }
            List<CoreSolver> now = open;
            long slice = turn * work.tuning().firstSlice();
            budget.forEach(now.size(), i -> now.get(i).turn(slice, work));
            open = now.stream().filter(CoreSolver::isOpen).toList();
        }
    }
}
