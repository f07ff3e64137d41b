package io.lagzero.cli.option;

import io.lagzero.SearchOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code design} and {@code search local} share. */
public final class LocalOptions {
  @Mixin
  private SharedOptions.TopOption top;

  @Mixin
  private SharedOptions.SeedOption seed = new SharedOptions.SeedOption(1);

  @Mixin
  private SharedOptions.TimeOption time = new SharedOptions.TimeOption("10s");

  @Option(names = "--memory", paramLabel = "SIZE",
      description = "The most memory for stored states, such as 256m or 4g (default: 1g, or a quarter of the heap).")
  private @Nullable String memory;

  public SearchOptions options() {
    SearchOptions options = SearchOptions.DEFAULT.withTop(top.orOne()).withSeed(seed.value()).withTime(time.limit());
    return memory == null ? options : options.withMemory(Values.bytes(memory));
  }
}
