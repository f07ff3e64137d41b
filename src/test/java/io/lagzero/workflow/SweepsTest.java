package io.lagzero.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.SweepExecutor;
import io.lagzero.search.sweep.SweepRun;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A random search that is given only a time. */
class SweepsTest {
  /** A range that is given up is not counted, but the designs that it has found stay in the list. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void isWholeOnlyIfEveryListedDesignIsAmongThoseCounted(boolean givenUp) {
    Result result = Sweeps.randomWithin(Duration.ofSeconds(1), Problem.hrf(63, 9), 1, 3, new SweepExecutor() {
      @Override
      public String name() {
        return "cpu";
      }

      @Override
      public void work(SweepRun run, Monitor monitor) {
        try (Backend backend = Backend.open("cpu")) {
          run.work(Ranges.of(0, 10), backend, monitor);
          SweepRun later = new SweepRun(Sweeps.of(run.state().spec()), Shard.WHOLE);
          later.work(Ranges.of(10, 1000), backend, monitor);
          if (givenUp) {
            run.absorbLeaders(later.state());
          }
        }
      }
    }, Monitor.SILENT);
    assertThat(result.stats().candidates()).isEqualTo(10);
    assertThat(result.stats().complete()).isEqualTo(!givenUp);
  }
}
