package io.lagzero.theory.tangent;

import io.lagzero.numeric.Cholesky;
import io.lagzero.numeric.Vectors;
import io.lagzero.theory.tangent.Mixture.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves a mixture by a few steps of a primal-dual interior-point method, with one Hessian for all of them. Stopping
 * short of the optimum keeps the tangents from swinging between rounds.
 */
final class MixtureSolver {
  private static final int MOST_STEPS = 8;
  private static final int MOST_HALVINGS = 12;
  /** The share of the way to the boundary that a step may go. */
  private static final double REACH = 0.95;
  /** A step that worsens the logarithm of the objective by more has left the range of the Hessian. */
  private static final double SETBACK = 0.1;

  private final TangentBound bound;
  private final Mixture mixture;
  private final List<Variable> variables;
  private final int order;
  private final double barrier;
  private final double[][] hessian;
  private Slope slope;
  private long work;

  /** Prepares to come within {@code gap} of the least logarithm of the objective, from a point with this slope. */
  MixtureSolver(TangentBound bound, Mixture mixture, Slope slope, double gap) {
    this.bound = bound;
    this.mixture = mixture;
    this.slope = slope;
    variables = mixture.variables;
    order = variables.size();
    barrier = gap / order;
    variables.stream().filter(each -> each.dual == 0).forEach(each -> each.dual = barrier / each.value);
    hessian = new double[order][order];
    addCurvatureOfWeights();
    addCurvatureOfCentres();
    for (int equation = 0; equation < mixture.targets.length; equation++) {
      int each = equation;
      Matrices.addSquare(hessian, mixture.stiffness[each],
          variables.stream().mapToDouble(variable -> variable.coefficients[each]).toArray());
    }
  }

  private void addCurvatureOfWeights() {
    double[] centres = mixture.centresOfSets();
    double[][] vectors = new double[order][];
    for (int i = 0; i < order; i++) {
      Variable variable = variables.get(i);
      vectors[i] = variable.moments == null ? new double[0]
          : slope.curvature(bound.sets.kinds.get(variable.kind), variable.moments.centred(centres[variable.kind]));
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = Vectors.dot(vectors[i], vectors[j], Math.min(vectors[i].length, vectors[j].length));
      }
      work += (long) vectors[i].length * (i + 3 * bound.points.k);
    }
  }

  /** The centres follow the densities, and take their square from the information. */
  private void addCurvatureOfCentres() {
    List<double[][]> tangents = tangentsOfKinds();
    for (int kind = 0; bound.model.baseline().hasIntercept() && kind < tangents.size(); kind++) {
      double total = Arrays.stream(tangents.get(kind)).flatMapToDouble(Arrays::stream).sum();
      Matrices.addSquare(hessian, 2 * bound.points.interceptSquare * total, bound.sets.kinds.get(kind).members);
    }
  }

  private List<double[][]> tangentsOfKinds() {
    List<double[][]> tangents = slope.tangents();
    return bound.sets.kinds.stream().map(kind -> Matrices.combine(
        Arrays.stream(kind.multiples).map(multiple -> multiple * kind.sets.size()).toArray(), tangents)).toList();
  }

  /** Moves the mixture, and gives the tangent where it ends, or null if the arithmetic fails. */
  @Nullable Certificate solve() {
    for (int steps = 0; ; steps++) {
      double[] gradient = gradient();
      double[] step = newton(gradient);
      if (step == null) {
        return null;
      }
      boolean centred = steps > 0 && Vectors.dot(gradient, step, order) < barrier / 10;
      if (centred || steps == MOST_STEPS || !advance(step)) {
        return slope.certificate(mixture.centres(), mixture.multipliers(step));
      }
    }
  }

  double logObjective() {
    return slope.logObjective();
  }

  /** About how many multiplications it has taken. */
  long work() {
    return work;
  }

  /** The direction of steepest descent, with the penalties and the barrier. */
  private double[] gradient() {
    List<double[][]> tangents = tangentsOfKinds();
    double[] centres = mixture.centresOfSets();
    double[] prices = mixture.prices(new double[order]);
    return variables.stream().mapToDouble(each -> barrier / each.value
        - Vectors.dot(prices, each.coefficients, prices.length) + (each.moments == null ? 0
            : Matrices.inner(tangents.get(each.kind), each.moments.centred(centres[each.kind])))).toArray();
  }

  private double @Nullable [] newton(double[] gradient) {
    long k = bound.points.k;
    work += (long) order * order * order / 6 + k * k * (4L * order + 20 * k * bound.sets.channels.size());
    double[] factor = new double[order * order];
    for (int i = 0; i < order; i++) {
      System.arraycopy(hessian[i], 0, factor, i * order, i + 1);
      factor[i * order + i] += variables.get(i).dual / variables.get(i).value;
    }
    if (!Cholesky.factor(factor, 0, order)) {
      return null;
    }
    double[] step = gradient.clone();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        step[i] -= factor[i * order + j] * step[j];
      }
      step[i] /= factor[i * order + i];
    }
    for (int i = order - 1; i >= 0; i--) {
      step[i] /= factor[i * order + i];
      for (int j = 0; j < i; j++) {
        step[j] -= factor[i * order + j] * step[i];
      }
    }
    return step;
  }

  /** Goes as far along a step as keeps all positive, and says whether it could move. */
  private boolean advance(double[] step) {
    double[] values = variables.stream().mapToDouble(each -> each.value).toArray();
    double[] duals = variables.stream().mapToDouble(each -> each.dual).toArray();
    double[] dualStep = new double[order];
    Arrays.setAll(dualStep, i -> (barrier - duals[i] * step[i]) / values[i] - duals[i]);
    double length = reach(values, step);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      place(values, step, length);
      Slope there = mixture.slope();
      if (there != null && there.logObjective() < slope.logObjective() + SETBACK) {
        slope = there;
        double dualLength = reach(duals, dualStep);
        IntStream.range(0, order).forEach(i -> variables.get(i).dual += dualLength * dualStep[i]);
        return true;
      }
    }
    place(values, step, 0);
    return false;
  }

  private void place(double[] values, double[] step, double length) {
    IntStream.range(0, order).forEach(i -> variables.get(i).value = values[i] + length * step[i]);
  }

  private static double reach(double[] values, double[] step) {
    double length = 1;
    for (int i = 0; i < values.length; i++) {
      length = step[i] < 0 ? Math.min(length, -REACH * values[i] / step[i]) : length;
    }
    return length;
  }
}
