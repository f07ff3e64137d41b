package io.lagzero.cli.option;

import io.lagzero.cli.output.OutputOptions;
import io.lagzero.cli.output.ProgressDisplay;
import io.lagzero.design.BadInputException;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.search.local.signature.SignatureMethod;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code design} and {@code search local} share. */
public final class LocalOptions {
  private static final long MEGABYTE = 1 << 20;

  @Option(names = "--top", paramLabel = "T",
      description = "How many designs to return, unlike each other: one for each run (default: 1).")
  private int top = 1;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Option(names = "--time", paramLabel = "TIME", converter = Values.Time.class,
      description = "Stop after this long unless a proof comes first, such as 500ms or 5m (default: 10s).")
  private Duration time = Duration.ofSeconds(10);

  @Option(names = "--memory", paramLabel = "SIZE",
      description = "The most memory for stored states, such as 256m or 4g (default: 1g, or a quarter of the heap).")
  private @Nullable String memory;

  public LocalSettings settings(@Nullable SignatureMethod method) {
    return new LocalSettings(top, seed, time, memory == null ? LocalSettings.usualMemory() : bytes(memory), method);
  }

  private static long bytes(String text) {
    Matcher size = Pattern.compile("(?i)(\\d{1,7}) ?(?:([mg])i?b?)?").matcher(text);
    if (!size.matches()) {
      throw new BadInputException("--memory takes a size such as 256m or 4g, and not '" + text + "'");
    }
    return Long.parseLong(size.group(1)) * MEGABYTE * ("g".equalsIgnoreCase(size.group(2)) ? 1024 : 1);
  }

  /** Runs a search. Under {@code auto} it starts on the CPU, and looks for a GPU only if it turns out to be long. */
  public static Result search(BackendOptions where, OutputOptions output, BiFunction<StagedBackend, Monitor, Result> search) {
    try (Backend first = where.openForSmallWork();
        StagedBackend venue = where.name().equals("auto") && !first.usesDevices() ? StagedBackend.staged(first, where::open)
            : StagedBackend.of(first);
        ProgressDisplay progress = output.searchProgress()) {
      return search.apply(venue, progress);
    }
  }
}
