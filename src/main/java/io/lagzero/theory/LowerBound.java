package io.lagzero.theory;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What no design of a circulant model can beat.
 *
 * @param problem the problem
 * @param traces a spectrum that is at least as good as every design's, under every criterion at once
 * @param phi for a criterion Φ_p, the least value that it can take; it may be above that of {@code traces}
 * @param source where the bound comes from, in words
 * @param idealProof why the ideal signature is optimal, or null if that is not proven
 */
record LowerBound(Problem problem, Levels traces, double phi, String source, @Nullable String idealProof) {
  private static final String PAPER = " of Cheng and Kao (2015)";
  private static final String TWO_TRACES = "the two-trace bound of Lemma 2.4" + PAPER;
  private static final String SPLIT = "the split bound for N = 3 (mod 4)";

  /** Designs come in long runs of one problem, and a bound can take K²/8 steps. */
  private static final AtomicReference<@Nullable LowerBound> LAST = new AtomicReference<>();

  static LowerBound of(Problem problem) {
    LowerBound bound = LAST.get();
    if (bound == null || !bound.problem().equals(problem)) {
      bound = overAll(problem).withCounts();
      LAST.set(bound);
    }
    return bound;
  }

  private static LowerBound overAll(Problem problem) {
    int n = problem.n();
    int k = problem.k();
    Criterion criterion = problem.criterion();
    Levels traces = Levels.ofRowSum(n, k, n % 2);
    if (n % 4 == 3 && k >= 3 && !criterion.equals(Criterion.MS)) {
      return atThreeModFour(problem, traces);
    }
    boolean contrast = problem.model().equals(Model.CONTRAST);
    String theorem;
    if (n % 4 == 0) {
      theorem = "universally optimal by " + (contrast ? "Theorem 3.4(b)" : "section 2.3") + PAPER;
    } else if (criterion.equals(Criterion.MS)) {
      theorem = "it has the greatest trace and the least trace of the square";
    } else if (n % 4 == 1) {
      theorem = (contrast ? "Theorem 3.3" : "Lemma 2.5") + PAPER;
    } else {
      theorem = "it meets " + TWO_TRACES;
    }
    return new LowerBound(problem, traces, criterion instanceof Criterion.Phi phi ? traces.phi(phi.p()) : 0,
        n % 4 == 3 && k > 1 ? TWO_TRACES : "the ideal design", theorem);
  }

  private static LowerBound atThreeModFour(Problem problem, Levels traces) {
    int n = problem.n();
    int k = problem.k();
    boolean contrast = problem.model().equals(Model.CONTRAST);
    Levels ideal = ThreeModFour.ideal(n, k);
    String split = "it meets " + SPLIT;
    if (!(problem.criterion() instanceof Criterion.Phi phi)) {
      boolean best = problem.criterion() instanceof Criterion.Type1 type1
          && ThreeModFour.beats(ideal, ThreeModFour.rivals(n, k, contrast), type1.f());
      return new LowerBound(problem, traces, 0, TWO_TRACES, best ? split : null);
    } else if (phi.equals(Criterion.E)) {
      return new LowerBound(problem, traces, 4 / ThreeModFour.leastEigenvalue(n, k), Proofs.MINORS,
          k == 3 ? "it meets " + Proofs.MINORS : null);
    }
    double value = ideal.phi(phi.p());
    if (phi.p() <= 1 && ThreeModFour.meetsTheorem(n, k)) {
      return new LowerBound(problem, traces, value, "the ideal design",
          (contrast ? "Theorem 3.2" : "Theorem 2.2") + PAPER + ", as K >= 4 and N >= N0(K)");
    }
    double rival = ThreeModFour.bestRival(ThreeModFour.rivals(n, k, contrast), phi.p());
    return new LowerBound(problem, traces, Math.min(value, rival), SPLIT, value < rival ? split : null);
  }

  /** Exact counts fix the row sum and the rests, and with them the diagonal of 4M. */
  private LowerBound withCounts() {
    List<Integer> counts = problem.constraints().counts();
    if (counts.size() != problem.model().types()) {
      return this;
    }
    int n = problem.n();
    int first = counts.get(0);
    int second = counts.size() == 1 ? n - first : counts.get(1);
    int events = first + second;
    int rowSum = Math.abs(first - second);
    Levels fixed = events == n ? Levels.ofRowSum(n, problem.k(), rowSum)
        : Levels.flat(problem.k(), events - (double) rowSum * rowSum / Math.max(1, events));
    double value = problem.criterion() instanceof Criterion.Phi criterion ? fixed.phi(criterion.p()) : 0;
    return new LowerBound(problem, fixed, Math.max(phi, value), value >= phi ? Proofs.COUNTS : source, idealProof);
  }
}
