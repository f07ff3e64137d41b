package io.lagzero.screen.values;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.engine.KernelSource;
import io.lagzero.testing.KernelCase;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The kernel that gives every design's value. */
public final class ValueKernelCase implements KernelCase {
  @Override
  public void exercise(Backend backend) {
    for (Criterion criterion : List.of(Criterion.D, Criterion.E)) {
      BatchValuesTest.assertEqualsReference(Problem.hrf(70, 5).withCriterion(criterion), backend,
          new SplittableRandom(1), 24);
    }
  }

  @Override
  public List<KernelSource> usual() {
    return Stream.of(Criterion.D, Criterion.E)
        .map(criterion -> ValueKernel.source(Problem.hrf(255, 16).withCriterion(criterion), true)).toList();
  }
}
