package io.lagzero.search.local;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.search.local.signature.SignatureMethod;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a local search is to run.
 *
 * @param top how many designs are wanted, unlike each other
 * @param seed the source of all random choices
 * @param time when to stop if no proof comes first
 * @param memory the most bytes for the table of a meeting
 * @param method the one way to search for ideal designs, or null to choose by the size of the problem
 */
public record LocalSettings(int top, long seed, Duration time, long memory, @Nullable SignatureMethod method) {
  private static final long MEGABYTE = 1 << 20;
  private static final long USUAL_MEMORY = 1024 * MEGABYTE;

  public LocalSettings {
    Limits.checkTop(top);
    if (time.isNegative()) {
      throw new BadInputException(Setting.TIME + " must not be negative");
    } else if (memory < MEGABYTE) {
      throw new BadInputException(Setting.MEMORY + " must be at least 1 MB");
    } else if (memory > Runtime.getRuntime().maxMemory() / 2) {
      throw new BadInputException(Setting.MEMORY + " may be half of Java's heap, which is "
          + Runtime.getRuntime().maxMemory() / MEGABYTE + " MB; raise that with JAVA_OPTS=-Xmx");
    }
  }

  /** The usual memory, and any method. */
  public LocalSettings(int top, long seed, Duration time) {
    this(top, seed, time, usualMemory(), null);
  }

  /** One gigabyte, or a quarter of the heap if that is less. */
  public static long usualMemory() {
    return Math.min(USUAL_MEMORY, Runtime.getRuntime().maxMemory() / 4);
  }
}
