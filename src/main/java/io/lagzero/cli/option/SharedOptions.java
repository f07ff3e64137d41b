package io.lagzero.cli.option;

import io.lagzero.design.Limits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Single options that commands take in different combinations, and with different defaults. */
public final class SharedOptions {
  private SharedOptions() {}

  /** {@code --top}. */
  public static final class TopOption {
    @Option(names = "--top", paramLabel = "T",
        description = "How many designs to report, distinct up to symmetry (default: 1, but all for `score`).")
    private @Nullable Integer top;

    /** The number, if it was given. */
    public @Nullable Integer given() {
      if (top != null) {
        Limits.checkTop(top);
      }
      return top;
    }

    int orOne() {
      return top == null ? 1 : top;
    }
  }

  /** {@code --seed}. */
  public static final class SeedOption {
    @Option(names = "--seed", paramLabel = "S",
        description = "The seed of every random choice (default: ${DEFAULT-VALUE}).")
    private long seed;

    public SeedOption(long usual) {
      seed = usual;
    }

    public long value() {
      return seed;
    }
  }

  /** {@code --time}, as a limit. */
  public static final class TimeOption {
    /** The spelling for no limit. */
    public static final String NONE = "none";

    @Option(names = "--time", paramLabel = "TIME",
        description = "Stop a search after this long, such as 500ms, 5m or 2h (default: ${DEFAULT-VALUE}).")
    private String time;

    public TimeOption(String usual) {
      time = usual;
    }

    public boolean isLimited() {
      return !time.equals(NONE);
    }

    /** The limit, which is decades if there is none. */
    public Duration limit() {
      return isLimited() ? Values.time(time) : Duration.ofNanos(Values.LONGEST_NANOS);
    }
  }
}
