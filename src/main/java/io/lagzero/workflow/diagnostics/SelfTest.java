package io.lagzero.workflow.diagnostics;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.FailureException;
import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.Screens;
import io.lagzero.screen.Signatures;
import io.lagzero.screen.values.BatchValues;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.workflow.Sweeps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Runs every kind of work on a back end, at small sizes, and compares the outcome with the reference's. */
@Internal
public final class SelfTest {
  private static final int TOP = 5;
  private static final long SEED = 2015;
  private static final Problem USUAL = Problem.hrf(255, 16);
  private static final Problem CONTRAST = new Problem(65, 9, Model.CONTRAST, Criterion.A);

  private final Map<SweepSpec, Result> expected = new HashMap<>();

  /** Does the checks, and reports each as it ends. One instance asks the reference only once for all back ends. */
  public void run(Backend backend, Consumer<Diagnostics.Check> report) {
    Map<String, Runnable> checks = new LinkedHashMap<>();
    checks.put("the paper's Paley design", () -> paley(backend));
    if (!backend.name().equals("reference")) {
      checks.put("signatures and traces", () -> List.of(USUAL, CONTRAST).forEach(each -> signatures(each, backend)));
      checks.put("every value", () -> List.of(USUAL.withCriterion(Criterion.D), USUAL.withCriterion(Criterion.E),
          CONTRAST.withCriterion(new Criterion.Phi(0.5))).forEach(each -> values(each, backend)));
      checks.put("random search, hrf", () -> sweep(SweepSpec.random(USUAL, 2000, SEED, TOP), backend));
      checks.put("random search, contrast", () -> sweep(SweepSpec.random(CONTRAST, 2000, SEED, TOP), backend));
      checks.put("random search, every stage", () -> everyStage(backend));
      checks.put("random search, scanner", () -> sweep(SweepSpec.random(
          new Problem(70, 6, new ScannerModel(2, 0.3, 2, false), Criterion.A), 1000, SEED, TOP), backend));
      checks.put("exhaustive search", () -> sweep(SweepSpec.exhaustive(Problem.hrf(14, 9), TOP), backend));
      checks.put("local search", () -> local(backend));
    }
    checks.forEach((name, check) -> {
      String failure = null;
      try {
        check.run();
      } catch (FailureException e) {
        failure = String.valueOf(e.getMessage());
      }
      report.accept(new Diagnostics.Check(name, failure));
    });
  }

  /** Example 2.1 of Cheng and Kao (2015): every autocorrelation is −1, so 4M = (N + 1)(I − J/N). */
  private static void paley(Backend backend) {
    int n = 151;
    int k = 9;
    Design design = Design.of(n, i -> IntStream.range(1, n).anyMatch(root -> root * root % n == i) ? 0 : 1);
    Signature signature = Signatures.of(Problem.hrf(n, k), List.of(design), backend).signature(0);
    require(IntStream.range(1, k).allMatch(lag -> signature.correlation(lag) == -1), "an autocorrelation is not -1");
    double phiA = 4.0 / (n + 1) * (1 + 1.0 / (n - k));
    require(Math.abs(Reference.score(Problem.hrf(n, k), design).phiA() / phiA - 1) < 1e-12, "its A-value is wrong");
  }

  /** Constant and alternating designs, whose traces are the largest, and then random ones. */
  private static List<Design> designs(Problem problem) {
    List<Design> designs =
        new ArrayList<>(List.of(Design.of(problem.n(), i -> 1), Design.of(problem.n(), i -> i % 2)));
    LongStream.range(0, 200).mapToObj(Screens.uniform(problem, SEED)).forEach(designs::add);
    return designs;
  }

  private static void signatures(Problem problem, Backend backend) {
    List<Design> designs = designs(problem);
    Signatures actual = Signatures.of(problem, designs, backend);
    for (int i = 0; i < designs.size(); i++) {
      Signature plain = problem.model().signature(designs.get(i), problem.k());
      require(actual.signature(i).equals(plain) && actual.scaledTrace(i) == plain.scaledTrace()
          && actual.scaledTraceOfSquare(i).equals(plain.scaledTraceOfSquare()), "wrong for " + designs.get(i));
    }
  }

  /** So many of these survive the first stage that a device runs the later ones. The reference would take too long. */
  private static void everyStage(Backend backend) {
    SweepSpec spec = SweepSpec.random(new Problem(130, 24, Model.CONTRAST, Criterion.A), 3000, SEED, TOP);
    try (Backend cpu = Backend.cpu(1)) {
      require(sequences(SweepRun.run(Sweeps.of(spec), backend, Monitor.SILENT))
          .equals(sequences(SweepRun.run(Sweeps.of(spec), cpu, Monitor.SILENT))),
          "the best designs are not those of the CPU");
    }
  }

  private static void values(Problem problem, Backend backend) {
    List<Design> designs = designs(problem);
    try (BatchValues values = new BatchValues(problem, backend)) {
      double[] actual = values.of(PackedDesigns.of(problem.n(), problem.model().types(), designs));
      for (int i = 0; i < actual.length; i++) {
        BatchValues.check(problem, designs.get(i), actual[i]);
      }
    }
  }

  private void sweep(SweepSpec spec, Backend backend) {
    Result plain = expected.computeIfAbsent(spec, key -> {
      try (Backend reference = Backend.open("reference", backend.threads(), List.of(), warning -> {})) {
        return SweepRun.run(Sweeps.of(spec), reference, Monitor.SILENT);
      }
    });
    Result actual = SweepRun.run(Sweeps.of(spec), backend, Monitor.SILENT);
    require(sequences(actual).equals(sequences(plain)), "the best designs are not those of the reference");
    require(Objects.equals(actual.stats().covered(), plain.stats().covered())
        && Objects.equals(actual.stats().optimalCount(), plain.stats().optimalCount()),
        "the counts are not those of the reference");
  }

  private static List<Design> sequences(Result result) {
    return result.designs().stream().map(ScoredDesign::design).toList();
  }

  /** The search repeats a device's walks on the CPU, and the verdict comes from the reference. */
  private static void local(Backend backend) {
    require(LocalSearch.run(Problem.hrf(102, 11), 1, SEED, Duration.ofMinutes(1), backend, Monitor.SILENT).best()
        .verdict().isOptimal(), "it did not reach an ideal design");
  }

  private static void require(boolean right, String otherwise) {
    if (!right) {
      throw new DisagreementException(otherwise);
    }
  }
}
