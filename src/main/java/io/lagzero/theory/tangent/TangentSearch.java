package io.lagzero.theory.tangent;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a good certificate by column generation: mix the sequences found so far, take the tangent at the best
 * mixture, and add the sequences that maximise it. It counts its work and reads no clock, so it always ends alike.
 *
 * <p>It ends within 0.1% of the best such bound, or after a fixed count of operations. Under a shortest gap, types that
 * differ are tried with up to three shares of rest.
 */
final class TangentSearch {
  /** About how many multiplications a problem may take. */
  private static final long BUDGET = 1_200_000_000;
  private static final int MOST_ROUNDS = 100;
  /** Rests that a gap demands tell little of the baseline, so smaller shares of rest can give better channels. */
  private static final double[] USEFUL_RESTS = {1 / 3.0, 1, 1 / 9.0};
  /** No tangent could raise the bound by more than this share. */
  private static final double CLOSE_ENOUGH = 1e-3;
  /** The share of the remaining gap to which the master problem is solved. */
  private static final double ACCURACY = 0.3;
  private static final int STARTS = 4;
  private static final int MOST_VARIABLES = 160;

  private final TangentBound bound;
  private final List<TypeSets.Kind> kinds;
  private final Points points;
  private final SplitMix64 random = new SplitMix64(1);
  private @Nullable Certificate best;
  private double greatest;
  private long work;

  private TangentSearch(TangentBound bound) {
    this.bound = bound;
    kinds = bound.sets.kinds;
    points = bound.points;
  }

  /** The best certificate that is found for a problem. */
  static Optional<Certificate> best(Problem problem, double[][] weights, double[] layout) {
    TangentBound plain = TangentBound.of(problem, weights, layout).orElse(null);
    if (plain == null) {
      return Optional.empty();
    } else if (plain.sets.classes == 1 || problem.constraints().minGap() == 0) {
      return Optional.ofNullable(new TangentSearch(plain).run(BUDGET).best);
    }
    Certificate best = null;
    double greatest = 0;
    long left = BUDGET;
    for (int i = 0; i < USEFUL_RESTS.length && left > 0; i++) {
      double[] shares = layout.clone();
      shares[0] *= USEFUL_RESTS[i];
      TangentBound bound = TangentBound.of(problem, weights, shares).orElse(null);
      if (bound != null) {
        TangentSearch search = new TangentSearch(bound).run(left);
        left -= search.work;
        if (search.best != null && search.greatest > greatest) {
          greatest = search.greatest;
          best = search.best.withShares(bound.shares);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private TangentSearch run(long budget) {
    Mixture mixture = start();
    double gap = 1;
    for (int round = 0; round < MOST_ROUNDS && work < budget && gap > CLOSE_ENOUGH; round++) {
      mixture.prune(Math.min(MOST_VARIABLES, bound.sets.classes + kinds.size() * (2 * points.k + 8)));
      Slope slope = mixture.admit();
      if (slope == null) {
        break;
      }
      MixtureSolver solver = new MixtureSolver(bound, mixture, slope, ACCURACY * gap);
      Certificate certificate = solver.solve();
      if (certificate == null) {
        break;
      }
      double weight = gap / 100;
      double least = bound.evaluate(certificate, (kind, moments) -> mixture.add(kind, moments, weight));
      if (least > greatest) {
        greatest = least;
        best = certificate;
      }
      // Until the mixture has the counts that are asked for, its objective says little of the gap.
      gap = Math.min(1, Math.max(gap / 2, solver.logObjective() - StrictMath.log(greatest)));
      work += solver.work() + 2L * kinds.size() * (bound.maximiser.steps() + 8L * points.length * points.k);
    }
    return this;
  }

  /** Sets of unrelated sequences could give a negative information, so the first are those of whole designs. */
  private Mixture start() {
    List<int[]> designs = IntStream.range(0, STARTS).mapToObj(i -> randomDesign()).toList();
    double[] densities = new double[bound.model.types()];
    designs.stream().flatMapToInt(Arrays::stream).filter(symbol -> symbol > 0)
        .forEach(symbol -> densities[symbol - 1] += 1.0 / STARTS / points.n);
    Mixture mixture = new Mixture(bound, densities);
    for (int[] design : designs) {
      for (int kind = 0; kind < kinds.size(); kind++) {
        Moments mean = new Moments(points);
        for (long set : kinds.get(kind).sets) {
          mean.add(1.0 / kinds.get(kind).sets.size(), moments(design, set));
        }
        mixture.add(kind, mean, 1.0 / STARTS);
      }
    }
    return mixture;
  }

  private Moments moments(int[] design, long set) {
    byte[] x = new byte[points.length];
    for (int point = 0; point < x.length; point++) {
      int symbol = design[points.time(point)];
      x[point] = (byte) (points.open[point] && symbol > 0 && TypeSets.holds(set, symbol - 1) ? 1 : 0);
    }
    return new Moments(points, x, (point, lag) -> x[point] * x[point - lag]);
  }

  /** A design with about the shares of the layout. It keeps the limits on gaps, and those on runs where it can. */
  private int[] randomDesign() {
    Constraints limits = bound.problem.constraints();
    double events = Arrays.stream(bound.shares).skip(1).sum();
    double chance = 1 / Math.max(1.25, 1 / events - limits.minGap());
    int[] design = new int[points.n];
    int gap = limits.minGap();
    int run = 0;
    for (int t = 0; t < points.n - limits.endRests(); t++) {
      boolean event = gap >= limits.maxGap() || (gap >= limits.minGap() && random.nextDouble() < chance);
      int symbol = event ? randomType(events) : 0;
      run = t > 0 && symbol == design[t - 1] ? run + 1 : 1;
      if (event && run > limits.maxRun()) {
        symbol = bound.model.types() == 1 ? 0 : symbol % bound.model.types() + 1;
        run = 1;
      }
      design[t] = symbol;
      gap = symbol == 0 ? gap + 1 : 0;
    }
    return design;
  }

  private int randomType(double events) {
    double left = random.nextDouble() * events;
    int type = 1;
    while (type < bound.model.types() && left >= bound.shares[type]) {
      left -= bound.shares[type++];
    }
    return type;
  }
}
