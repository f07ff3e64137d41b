package io.lagzero.theory.tangent;

import io.lagzero.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The master problem of column generation: for each kind of set, weights on the sequences found so far. Its variables
 * are the density of each class of types, the room left for events, and then the weights. Its equations say that each
 * kind's weights add up to 1, that its density is that of its types, and that the counts are kept.
 */
final class Mixture {
  /** The equations are kept by quadratic penalties of this stiffness, so that every start is feasible. */
  private static final double STIFFNESS = 1e4;
  private static final double LEAST_DENSITY = 1e-3;
  private static final int MOST_LIGHTENINGS = 4;

  final List<Variable> variables = new ArrayList<>();
  /** The right sides of the equations. */
  final double[] targets;
  final double[] stiffness;
  private final TangentBound bound;
  private final List<TypeSets.Kind> kinds;
  private final int classes;

  /** A positive number with its dual, and its coefficients in the equations. Only a weight has moments. */
  static final class Variable {
    final double[] coefficients;
    final int kind;
    final @Nullable Moments moments;
    double value;
    double dual;

    private Variable(int equations, int kind, @Nullable Moments moments, double value) {
      coefficients = new double[equations];
      this.kind = kind;
      this.moments = moments;
      this.value = value;
    }
  }

  /** A mixture of no sequences yet, in which the types have about these densities. */
  Mixture(TangentBound bound, double[] densities) {
    this.bound = bound;
    kinds = bound.sets.kinds;
    classes = bound.sets.classes;
    List<Integer> counts = bound.problem.constraints().counts();
    int last = 2 * kinds.size();
    targets = new double[last + (counts.isEmpty() ? 1 : classes)];
    stiffness = new double[targets.length];
    IntStream.rangeClosed(0, classes).forEach(i -> variables.add(new Variable(targets.length, -1, null, 0)));
    for (int type = 0; type < densities.length; type++) {
      int own = bound.sets.classOf[type];
      int equation = counts.isEmpty() ? last : last + own;
      variables.get(own).value += densities[type] / Arrays.stream(bound.sets.classOf).filter(c -> c == own).count();
      variables.get(own).coefficients[equation]++;
      targets[equation] = counts.isEmpty() ? bound.problem.constraints().mostEvents(bound.points.n)
          : targets[equation] + counts.get(type);
    }
    Arrays.setAll(targets, i -> i < kinds.size() ? 1 : targets[i] / bound.points.n);
    if (counts.isEmpty()) {
      variables.get(classes).coefficients[last] = 1;
      variables.get(classes).value = targets[last] - Arrays.stream(densities).sum();
    } else {
      variables.remove(classes);
    }
    variables.forEach(variable -> variable.value = Math.max(LEAST_DENSITY, variable.value));
    tieDensities();
  }

  private void tieDensities() {
    double[] sizes = targets.clone();
    for (int kind = 0; kind < kinds.size(); kind++) {
      for (int i = 0; i < classes; i++) {
        variables.get(i).coefficients[kinds.size() + kind] = -kinds.get(kind).members[i];
        sizes[kinds.size() + kind] += kinds.get(kind).members[i] * variables.get(i).value;
      }
    }
    Arrays.setAll(stiffness, i -> STIFFNESS / Math.max(1e-4, sizes[i] * sizes[i]));
  }

  void add(int kind, Moments moments, double weight) {
    Variable variable = new Variable(targets.length, kind, moments, weight);
    variable.coefficients[kind] = 1;
    variable.coefficients[kinds.size() + kind] = moments.density();
    variables.add(variable);
  }

  /** Drops the lightest sequences, until at most so many variables are left. */
  void prune(int most) {
    while (variables.size() > most) {
      variables.remove(variables.stream().filter(variable -> variable.moments != null)
          .min((a, b) -> Double.compare(a.value, b.value)).orElseThrow());
    }
  }

  /** The intercept takes about the mean from each sequence. */
  double[] centres() {
    double total = Arrays.stream(bound.sets.classOf).mapToDouble(i -> variables.get(i).value).sum();
    double scale = bound.model.baseline().hasIntercept() ? Math.min(1, (1 - 1e-9) / total) : 0;
    return IntStream.range(0, classes).mapToDouble(i -> scale * variables.get(i).value).toArray();
  }

  /** The centre of each kind of set. */
  double[] centresOfSets() {
    double[] centres = centres();
    return kinds.stream().mapToDouble(kind -> Vectors.dot(kind.members, centres, classes)).toArray();
  }

  /** The slope, once the sequences that were last added are light enough to leave the objective finite. */
  @Nullable Slope admit() {
    Slope slope = slope();
    for (int tries = 0; slope == null && tries < MOST_LIGHTENINGS; tries++) {
      variables.stream().filter(each -> each.moments != null && each.dual == 0).forEach(each -> each.value /= 10);
      slope = slope();
    }
    return slope;
  }

  /** The derivatives of the objective here, or null if it is not finite. */
  @Nullable Slope slope() {
    List<Moments> sums = kinds.stream().map(kind -> new Moments(bound.points)).toList();
    for (Variable variable : variables) {
      if (variable.moments != null) {
        sums.get(variable.kind).add(variable.value, variable.moments);
      }
    }
    double[] centres = centresOfSets();
    List<double[][]> matrices =
        IntStream.range(0, kinds.size()).mapToObj(i -> sums.get(i).centred(centres[i])).toList();
    return Slope.at(bound, IntStream.range(0, bound.sets.channels.size()).mapToObj(channel -> Matrices.combine(
        kinds.stream().mapToDouble(kind -> kind.sets.size() * kind.multiples[channel]
            / bound.sets.channels.get(channel).directions()).toArray(), matrices)).toList());
  }

  /** The derivative of each penalty by its equation's left side, once the variables have moved by a step. */
  double[] prices(double[] step) {
    double[] prices = new double[targets.length];
    for (int i = 0; i < step.length; i++) {
      Vectors.add(prices, variables.get(i).value + step[i], variables.get(i).coefficients, prices.length);
    }
    Arrays.setAll(prices, i -> stiffness[i] * (prices[i] - targets[i]));
    return prices;
  }

  /** The price of an event in one set of each kind, after such a step. */
  double[] multipliers(double[] step) {
    double[] prices = prices(step);
    return IntStream.range(0, kinds.size())
        .mapToDouble(i -> prices[kinds.size() + i] / bound.points.n / kinds.get(i).sets.size()).toArray();
  }
}
