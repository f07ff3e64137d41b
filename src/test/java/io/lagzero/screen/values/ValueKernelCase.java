package io.lagzero.screen.values;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.testing.KernelCase;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The kernels that give every design's value. */
public final class ValueKernelCase implements KernelCase {
  private static final ScannerModel SCANNER = new ScannerModel(2, 0.3, 2, false);
  private static final Criterion ROOT = new Criterion.Phi(0.5);
  private static final Criterion SQUARE = new Criterion.Phi(2);

  /** Between them they take each way to a spectrum, with nuisance and without, and both factorisations. */
  static final List<Problem> SMALL = List.of(Problem.hrf(70, 5).withCriterion(Criterion.D),
      Problem.hrf(70, 5).withCriterion(ROOT), new Problem(40, 3, Model.CONTRAST, Criterion.E),
      new Problem(40, 3, SCANNER.withDetection(0.4, 2), SQUARE));

  @Override
  public void exercise(Backend backend) {
    for (Problem problem : SMALL) {
      BatchValuesTest.assertEqualsReference(problem, backend, new SplittableRandom(1),
          problem.model() == Model.HRF ? 24 : 6);
    }
  }

  @Override
  public List<KernelSource> usual() {
    return sources(Stream.of(Problem.hrf(255, 16).withCriterion(Criterion.D),
        Problem.hrf(255, 16).withCriterion(Criterion.E), Problem.hrf(255, 16).withCriterion(ROOT),
        new Problem(255, 16, SCANNER, Criterion.A)));
  }

  /** At K=64 a dense matrix fits with one type, and at K=32 with two. */
  @Override
  public List<KernelSource> large() {
    return sources(Stream.of(Criterion.A, Criterion.D, Criterion.E, SQUARE, ROOT).flatMap(criterion -> Stream.of(
        Problem.hrf(1023, 64).withCriterion(criterion), new Problem(1023, 32, Model.CONTRAST, criterion),
        new Problem(1023, 64, new ScannerModel(1, 0.3, 2, false), criterion))));
  }

  private static List<KernelSource> sources(Stream<Problem> problems) {
    return problems.map(problem -> new ValueProgram(problem).source(true)).toList();
  }
}
