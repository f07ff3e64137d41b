import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;
import io.lagzero.engine.Backend;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.Monitor;
import io.lagzero.search.exhaustive.Effort;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.search.sweep.SweepRun;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Refits the constants of {@link Effort}: {@code java -cp target/lagzero.jar benchmarks/EffortFit.java [SECONDS]}.
 * For each kind of problem it times, on one thread, the greatest sizes that are expected to take at most SECONDS (20),
 * and then minimises the squared error of the logarithms. Short runs say little about the growth.
 */
public final class EffortFit {
  /** The weight that holds a constant in place where the runs say nothing about it. */
  private static final double RIDGE = 0.01;

  /** The ratio of the extreme eigenvalues, which allows no pruning. */
  private record Condition(String label) implements Criterion {
    @Override
    public double value(Spectrum spectrum) {
      double[] values = spectrum.eigenvalues();
      return spectrum.isSingular() ? Double.POSITIVE_INFINITY : values[values.length - 1] / values[0];
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }
  }

  /** Problems whose K is this share of N. */
  private record Kind(Model model, Criterion criterion, double share) {
    Problem at(int n) {
      return new Problem(n, Math.max(2, (int) (share * n)), model, criterion);
    }
  }

  private static final List<Kind> KINDS = List.of(
      new Kind(Model.HRF, Criterion.A, 0.48), new Kind(Model.HRF, Criterion.A, 0.75),
      new Kind(Model.HRF, Criterion.A, 0.08), new Kind(Model.HRF, Criterion.A, 0.15),
      new Kind(Model.HRF, Criterion.E, 0.48), new Kind(Model.CONTRAST, Criterion.A, 0.48),
      new Kind(Model.HRF, new Condition("condition"), 0.48));

  private EffortFit() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    double longest = args.length > 0 ? Double.parseDouble(args[0]) : 20;
    Map<Problem, Double> runs = new LinkedHashMap<>();
    for (Problem problem : problems(longest)) {
      runs.put(problem, measure(problem));
      System.out.printf("%s, %s, N=%d, K=%d: %.2f s, estimated %.2f s%n", problem.model().label(),
          problem.criterion().label(), problem.n(), problem.k(), runs.get(problem), Effort.FITTED.seconds(problem));
    }
    Effort refitted = fit(runs);
    System.out.printf("Typical error: a factor of %.2f as it is, and %.2f with%n%s%n",
        Math.exp(Math.sqrt(error(Effort.FITTED, runs))), Math.exp(Math.sqrt(error(refitted, runs))), refitted);
  }

  /** For each kind and each N modulo 4, the greatest N that fits the time. */
  private static List<Problem> problems(double longest) {
    List<Problem> problems = new ArrayList<>();
    for (Kind kind : KINDS) {
      int most = kind.model().isTernary() ? ExhaustiveSearch.MAX_TERNARY : ExhaustiveSearch.MAX_BINARY;
      for (int first = most - 3; first <= most; first++) {
        int n = first;
        while (n > 8 && Effort.FITTED.seconds(kind.at(n)) > longest) {
          n -= 4;
        }
        problems.add(kind.at(n));
      }
    }
    return problems;
  }

  private static double measure(Problem problem) {
    try (Backend cpu = Backend.cpu(1)) {
      return SweepRun.run(ExhaustiveSearch.sweep(SweepSpec.exhaustive(problem, 1)), cpu, Monitor.SILENT).stats()
          .seconds();
    }
  }

  /** Coordinate descent on the logarithms of the factors by which the constants change. */
  private static Effort fit(Map<Problem, Double> runs) {
    double[] logs = new double[12];
    double least = error(Effort.FITTED, runs);
    for (int round = 0; round < 2000; round++) {
      for (int i = 0; i < logs.length; i++) {
        double[] trial = logs.clone();
        trial[i] += (round % 2 == 0 ? 1 : -1) * Math.pow(0.997, round);
        double loss = error(scaled(trial), runs);
        for (double log : trial) {
          loss += RIDGE * log * log;
        }
        if (loss < least) {
          least = loss;
          logs = trial;
        }
      }
    }
    return scaled(logs);
  }

  private static Effort scaled(double[] logs) {
    Effort old = Effort.FITTED;
    return new Effort(scaled(old.even(), logs, 0), scaled(old.odd(), logs, 3),
        old.ternaryLength() * Math.exp(logs[6]), old.multipleOfFour() * Math.exp(logs[7]),
        old.loosening() * Math.exp(logs[8]), old.filtering() * Math.exp(logs[9]),
        old.counting() * Math.exp(logs[10]), old.scoring() * Math.exp(logs[11]));
  }

  private static Effort.Growth scaled(Effort.Growth old, double[] logs, int first) {
    return new Effort.Growth(old.seconds() * Math.exp(logs[first]), old.perPoint() * Math.exp(logs[first + 1]),
        old.extreme() * Math.exp(logs[first + 2]));
  }

  private static double error(Effort effort, Map<Problem, Double> runs) {
    return runs.entrySet().stream()
        .mapToDouble(run -> Math.pow(Math.log(effort.seconds(run.getKey()) / run.getValue()), 2))
        .average().orElseThrow();
  }
}
