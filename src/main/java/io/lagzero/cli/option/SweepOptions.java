package io.lagzero.cli.option;

import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.cluster.SparkSweepExecutor;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.sweep.Shard;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepExecutor;
import io.lagzero.workflow.Sweeps;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of random and exhaustive search that divide, limit and save the work. */
public final class SweepOptions {
  @Option(names = "--time", paramLabel = "TIME", converter = Values.Time.class,
      description = "Stop after this long, such as 10s or 2h, with an incomplete result.")
  private @Nullable Duration time;

  @Option(names = "--checkpoint", paramLabel = "FILE",
      description = "Save the state here every few seconds, and resume from it if it exists.")
  private @Nullable Path checkpoint;

  @Option(names = "--shard", paramLabel = "I/TOTAL",
      description = "Do only part I of TOTAL, counted from 0. `merge` joins the parts.")
  private String shard = Shard.WHOLE.toString();

  /** Whether spark-submit started this program, which it says in a system property. */
  public static boolean underSpark() {
    return Boolean.getBoolean("SPARK_SUBMIT") || System.getProperty("spark.master") != null;
  }

  /** Runs a sweep as the options say, and prints its result. Returns the exit code. */
  public int run(Sweep sweep, BackendOptions where, OutputOptions output) {
    Shard part = Shard.parse(shard);
    Result result;
    try (Backend backend = underSpark() ? null : where.open(); ProgressDisplay progress = output.searchProgress()) {
      SweepExecutor venue = backend == null ? new SparkSweepExecutor(where.name()) : SweepExecutor.of(backend);
      result = Sweeps.run(sweep, part, checkpoint, venue, time == null ? progress : progress.within(time),
          output::warn);
    }
    output.emit(result);
    return 0;
  }
}
