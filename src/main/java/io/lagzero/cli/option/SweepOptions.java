package io.lagzero.cli.option;

import io.lagzero.SearchOptions;
import io.lagzero.result.sweep.Shard;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that random and exhaustive search share. */
public final class SweepOptions {
  @Mixin
  private SharedOptions.TopOption top;

  @Mixin
  private SharedOptions.SeedOption seed = new SharedOptions.SeedOption(0);

  @Mixin
  private SharedOptions.TimeOption time = new SharedOptions.TimeOption(SharedOptions.TimeOption.NONE);

  @Option(names = "--checkpoint", paramLabel = "FILE",
      description = "Save the state here every few seconds, and resume from it if it exists.")
  private @Nullable Path checkpoint;

  @Option(names = "--shard", paramLabel = "I/TOTAL",
      description = "Do only part I of TOTAL, counted from 0. `merge` joins the parts.")
  private String shard = Shard.WHOLE.toString();

  public boolean hasTimeLimit() {
    return time.isLimited();
  }

  public SearchOptions options() {
    Shard part = Shard.parse(shard);
    SearchOptions options = SearchOptions.DEFAULT.withTop(top.orOne()).withSeed(seed.value()).withTime(time.limit())
        .withShard(part.index(), part.total());
    return checkpoint == null ? options : options.withCheckpoint(checkpoint);
  }
}
