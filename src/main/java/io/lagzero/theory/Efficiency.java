package io.lagzero.theory;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Internal;
import io.lagzero.theory.exact.EigenvalueSums;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** The one meaning of an efficiency, whether a design is held against a bound or against a known optimum. */
@Internal
public final class Efficiency {
  private static final double DIGITS = 1e12;
  private static final int HALVINGS = 50;

  private Efficiency() {}

  /** A proven lower bound on the efficiency of a design, beside an optimal one; 0 if nothing is proven. */
  public static double beside(Problem problem, Score score, Score optimum) {
    if (score.spectrum().isSingular() || !problem.criterion().allows().theorems()) {
      return 0;
    }
    Spectrum best = optimum.spectrum();
    double efficiency = of(problem.criterion(), score, optimum.value(), f -> best.sum(f) / best.order());
    return roundDown(efficiency * (1 - best.uncertainty(problem.n())), score, problem.n());
  }

  /** The same beside a bound, for a design that is not singular. */
  static double beside(LowerBound bound, Score score) {
    Problem problem = bound.problem();
    return roundDown(of(problem.criterion(), score, bound.phi(), bound.traces()::mean), score, problem.n());
  }

  /** Whether a value is so near zero that the relative margin of the searches does not cover its rounding. */
  public static boolean isLostInRounding(Criterion criterion, Score score) {
    DoubleUnaryOperator f = criterion.allows().summand();
    return f != null && score.rank().ceiling() - score.rank().value() < roundingError(f, score.spectrum());
  }

  private static double roundingError(DoubleUnaryOperator f, Spectrum spectrum) {
    return spectrum.sum(value -> EigenvalueSums.error(f, value));
  }

  /** The best matrix is given by its Φ_p, and by the mean of any function over its eigenvalues. */
  private static double of(Criterion criterion, Score score, double phi, ToDoubleFunction<DoubleUnaryOperator> mean) {
    Spectrum spectrum = score.spectrum();
    int k = spectrum.order();
    DoubleUnaryOperator f = criterion.allows().summand();
    if (f != null) {
      // The greatest e such that the design is as good as e times the best matrix; for Φ_p that is Φ*/Φ.
      double most = score.value() + roundingError(f, spectrum);
      double efficiency = 0;
      for (int halving = 1; halving <= HALVINGS; halving++) {
        double trial = efficiency + Math.scalb(1.0, -halving);
        if (most <= k * mean.applyAsDouble(x -> f.applyAsDouble(trial * x) - EigenvalueSums.error(f, trial * x))) {
          efficiency = trial;
        }
      }
      return efficiency;
    } else if (criterion.allows().byTraces()) {
      // The ratio of the traces, lowered by that of the second moments at equal trace.
      double ratio = spectrum.trace() / (k * mean.applyAsDouble(value -> value));
      double square = k * mean.applyAsDouble(value -> value * value);
      return ratio * Math.min(1, ratio * ratio * square / spectrum.traceOfSquare());
    }
    return phi / score.value();
  }

  private static double roundDown(double efficiency, Score score, int n) {
    double lowered = Math.min(1, efficiency) * (1 - score.spectrum().uncertainty(n));
    return Math.max(0, Math.floor(lowered * DIGITS) / DIGITS);
  }
}
