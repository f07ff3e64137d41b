package io.lagzero.theory;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What no design can beat, in a problem that {@link Problem#allowsTheorems}.
 *
 * @param problem the problem
 * @param traces a spectrum that is at least as good as every design's, under every such criterion at once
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
    Allowance allows = problem.criterion().allows();
    BoundSpectrum traces = BoundSpectrum.ofRowSum(n, k, n % 2);
    if (n % 4 == 3 && k >= 3 && !allows.byTraces()) {
      return atThreeModFour(problem, traces);
    }
    boolean contrast = problem.model().isTernary();
    Proof theorem;
    if (n % 4 == 0) {
      theorem = contrast ? Proof.THEOREM_3_4B : Proof.SECTION_2_3;
    } else if (allows.byTraces()) {
      theorem = Proof.EXTREME_TRACES;
    } else if (n % 4 == 1) {
      theorem = contrast ? Proof.THEOREM_3_3 : Proof.LEMMA_2_5;
    } else {
      theorem = Proof.TWO_TRACE_BOUND;
    }
    return new LowerBound(problem, traces, phi(problem, traces),
        n % 4 == 3 && k > 1 ? Proof.TWO_TRACE_BOUND : Proof.IDEAL_BOUND, theorem);
  }

  private static LowerBound atThreeModFour(Problem problem, BoundSpectrum traces) {
    int n = problem.n();
    int k = problem.k();
    boolean contrast = problem.model().isTernary();
    BoundSpectrum ideal = ThreeModFour.ideal(n, k);
    double p = problem.criterion().allows().power();
    DoubleUnaryOperator f = problem.criterion().allows().summand();
    if (f != null) {
      boolean best = ThreeModFour.beats(ideal, ThreeModFour.rivals(n, k, contrast), f);
      return new LowerBound(problem, traces, 0, Proof.TWO_TRACE_BOUND, best ? Proof.SPLIT_BOUND : null);
    } else if (Double.isInfinite(p)) {
      return new LowerBound(problem, traces, 4 / ThreeModFour.leastEigenvalue(n, k), Proof.MINORS_BOUND,
          k == 3 ? Proof.MINORS_BOUND : null);
    }
    double value = ideal.phi(p);
    if (p <= 1 && ThreeModFour.meetsTheorem(n, k)) {
      return new LowerBound(problem, traces, value, Proof.IDEAL_BOUND,
          contrast ? Proof.THEOREM_3_2 : Proof.THEOREM_2_2);
    }
    double rival = ThreeModFour.bestRival(ThreeModFour.rivals(n, k, contrast), p);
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
    double value = phi(problem, fixed);
    return new LowerBound(problem, fixed, Math.max(phi, value), value >= phi ? Proof.COUNTS_BOUND : source,
        idealProof);
  }

  private static double phi(Problem problem, BoundSpectrum spectrum) {
    Allowance allows = problem.criterion().allows();
    return allows.isPhi() ? spectrum.phi(allows.power()) : 0;
  }
}
