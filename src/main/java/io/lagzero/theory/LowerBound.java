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
 * @param source where the bound comes from
 * @param idealProof why the ideal signature is optimal, or null if that is not proven
 */
record LowerBound(Problem problem, BoundSpectrum traces, double phi, Proof source, @Nullable Proof idealProof) {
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
    BoundSpectrum traces = BoundSpectrum.ofRowSum(n, k, n % 2);
    if (n % 4 == 3 && k >= 3 && !criterion.equals(Criterion.MS)) {
      return atThreeModFour(problem, traces);
    }
    boolean contrast = problem.model().equals(Model.CONTRAST);
    Proof theorem;
    if (n % 4 == 0) {
      theorem = contrast ? Proof.THEOREM_3_4B : Proof.SECTION_2_3;
    } else if (criterion.equals(Criterion.MS)) {
      theorem = Proof.EXTREME_TRACES;
    } else if (n % 4 == 1) {
      theorem = contrast ? Proof.THEOREM_3_3 : Proof.LEMMA_2_5;
    } else {
      theorem = Proof.TWO_TRACE_BOUND;
    }
    return new LowerBound(problem, traces, criterion instanceof Criterion.Phi phi ? traces.phi(phi.p()) : 0,
        n % 4 == 3 && k > 1 ? Proof.TWO_TRACE_BOUND : Proof.IDEAL_BOUND, theorem);
  }

  private static LowerBound atThreeModFour(Problem problem, BoundSpectrum traces) {
    int n = problem.n();
    int k = problem.k();
    boolean contrast = problem.model().equals(Model.CONTRAST);
    BoundSpectrum ideal = ThreeModFour.ideal(n, k);
    if (!(problem.criterion() instanceof Criterion.Phi phi)) {
      boolean best = problem.criterion() instanceof Criterion.Type1 type1
          && ThreeModFour.beats(ideal, ThreeModFour.rivals(n, k, contrast), type1.f());
      return new LowerBound(problem, traces, 0, Proof.TWO_TRACE_BOUND, best ? Proof.SPLIT_BOUND : null);
    } else if (phi.equals(Criterion.E)) {
      return new LowerBound(problem, traces, 4 / ThreeModFour.leastEigenvalue(n, k), Proof.MINORS_BOUND,
          k == 3 ? Proof.MINORS_BOUND : null);
    }
    double value = ideal.phi(phi.p());
    if (phi.p() <= 1 && ThreeModFour.meetsTheorem(n, k)) {
      return new LowerBound(problem, traces, value, Proof.IDEAL_BOUND,
          contrast ? Proof.THEOREM_3_2 : Proof.THEOREM_2_2);
    }
    double rival = ThreeModFour.bestRival(ThreeModFour.rivals(n, k, contrast), phi.p());
    return new LowerBound(problem, traces, Math.min(value, rival), Proof.SPLIT_BOUND,
        value < rival ? Proof.SPLIT_BOUND : null);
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
    BoundSpectrum fixed = events == n ? BoundSpectrum.ofRowSum(n, problem.k(), rowSum)
        : BoundSpectrum.flat(problem.k(), events - (double) rowSum * rowSum / Math.max(1, events));
    double value = problem.criterion() instanceof Criterion.Phi criterion ? fixed.phi(criterion.p()) : 0;
    return new LowerBound(problem, fixed, Math.max(phi, value), value >= phi ? Proof.COUNTS_BOUND : source,
        idealProof);
  }
}
