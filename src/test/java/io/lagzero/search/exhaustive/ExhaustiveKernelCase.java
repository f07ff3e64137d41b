package io.lagzero.search.exhaustive;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.testing.KernelCase;
import java.util.List;
import java.util.stream.Stream;

/** The kernels of exhaustive search, in both layouts and both alphabets. */
public final class ExhaustiveKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    for (Problem problem : List.of(Problem.hrf(12, 8), Problem.hrf(10, 6).withCriterion(Criterion.E),
        new Problem(7, 3, Model.CONTRAST, Criterion.E))) {
      SweepSpec spec = SweepSpec.exhaustive(problem, 3);
      ExhaustiveSearchTest.assertSameAnswer(
          ExhaustiveSearchTest.search(spec, backend), ExhaustiveSearchTest.search(spec));
    }
  }

  @Override
  public List<KernelSource> usual() {
    return Stream.of(Problem.hrf(64, 16), new Problem(31, 16, Model.CONTRAST, Criterion.A))
        .flatMap(problem -> Stream.of(problem, problem.withCriterion(Criterion.E)))
        .map(problem -> SweepSpec.exhaustive(problem, 1))
        .map(spec -> PairKernel.of(spec, Layout.of(spec), true).source()).toList();
  }

  /** N is at most 64. Under E the matrix stays in registers up to K=32, and an odd N has a first stage of its own. */
  @Override
  public List<KernelSource> large() {
    return Stream.of(Problem.hrf(63, 62), Problem.hrf(63, 32).withCriterion(Criterion.E),
            Problem.hrf(64, 32).withCriterion(Criterion.E), Problem.hrf(64, 63).withCriterion(Criterion.E),
            new Problem(32, 31, Model.CONTRAST, Criterion.E))
        .map(problem -> SweepSpec.exhaustive(problem, 1))
        .map(spec -> PairKernel.of(spec, Layout.of(spec), true).source()).toList();
  }
}
