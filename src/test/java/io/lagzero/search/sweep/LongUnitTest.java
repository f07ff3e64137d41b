package io.lagzero.search.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Task;
import io.lagzero.engine.Worker;
import io.lagzero.result.Result;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screens;
import io.lagzero.search.Monitor;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import io.lagzero.search.random.RandomSearch;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A search must stop even within a work unit that would take hours. */
@Timeout(120)
class LongUnitTest {
  /** Its first unit never ends. */
  private record Endless(SweepSpec spec, AtomicBoolean begun) implements Sweep {
    @Override
    public String layout() {
      return "endless";
    }

    @Override
    public long units() {
      return spec.count();
    }

    @Override
    public Task<Counts> task(BestDesigns best) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Task<Counts> task(BestDesigns best, Runnable check) {
      return Screens.task(spec.problem(), unit -> {
        begun.set(true);
        while (true) {
          check.run();
        }
      }, best);
    }

    @Override
    public Result conclude(SweepState state, BestDesigns best, Stats stats) {
      return new Result(List.of(), stats);
    }
  }

  @Test
  void aUnitThatOutlastsTheStopIsGivenUpAndNotCounted() {
    Endless sweep = new Endless(SweepSpec.random(Problem.hrf(9, 2), 5, 0, 1), new AtomicBoolean());
    try (Backend cpu = Backend.cpu(1)) {
      Result result = SweepRun.run(sweep, cpu, new Monitor() {
        @Override
        public boolean stopRequested() {
          return sweep.begun().get();
        }
      });
      assertThat(result.stats().complete()).isFalse();
      assertThat(result.sweep().done().size()).isZero();
    }
  }

  @Test
  void aLargeRandomSearchChecksWithinItsBlocks() {
    Problem problem = Problem.hrf(16_384, 64);
    Sweep sweep = new RandomSearch(SweepSpec.random(problem, 200_000, 0, 1));
    Worker<Counts> worker = sweep.task(new BestDesigns(problem, 1), () -> {
      throw new CancellationException();
    }, sweep.units(), 0).onCpu();
    assertThatThrownBy(() -> worker.run(0, sweep.units())).isInstanceOf(CancellationException.class);
  }

  @Test
  void anExhaustiveSearchChecksWithinItsUnits() {
    Problem problem = new Problem(12, 11, Model.CONTRAST, Criterion.E);
    Sweep sweep = ExhaustiveSearch.sweep(SweepSpec.exhaustive(problem, 2000));
    BestDesigns best = new BestDesigns(problem, 2000);
    sweep.prepare(best, 1, Monitor.SILENT);
    Task<Counts> task = sweep.task(best, () -> {
      throw new CancellationException();
    });
    for (Worker<Counts> worker : List.of(task.onCpu(), task.onReference())) {
      assertThatThrownBy(() -> worker.run(0, sweep.units())).isInstanceOf(CancellationException.class);
    }
  }
}
