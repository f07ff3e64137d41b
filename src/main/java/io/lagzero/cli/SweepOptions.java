package io.lagzero.cli;

import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of random and exhaustive search that divide, limit and save the work. */
final class SweepOptions {
  @Option(names = "--time", paramLabel = "TIME", converter = Values.Time.class,
      description = "Stop after this long, such as 10s or 2h, with an incomplete result.")
  private @Nullable Duration time;

  /** Runs a sweep as the options say, and prints its result. Returns the exit code. */
  int run(Sweep sweep, BackendOptions where, OutputOptions output) {
    Result result;
    try (Backend backend = where.open(); ProgressDisplay progress = output.progress()) {
      result = SweepRun.run(sweep, backend, time == null ? progress : progress.within(time));
    }
    output.emit(result);
    return 0;
  }
}
