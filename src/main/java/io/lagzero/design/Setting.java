package io.lagzero.design;

import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a message or a note may ask its reader to set. As text, a setting is its name in Java, unless a front end has
 * given the thread other names, as the command line gives its flags. The name is chosen as a sentence is built, so no
 * finished text is rewritten. For that reason, a sentence that names a setting must not be kept in a constant.
 */
@Internal
public enum Setting {
  // The problem and its constraints.
  N, K, TR, MODEL, TYPES, RHO, DRIFT, HIGH_PASS, NO_PRESCAN("prescan = false"), CONTRAST("contrasts"), DETECTION,
  COUNTS, MAX_RUN, MIN_GAP, MAX_GAP, MAX_REPEAT, END_RESTS, DURATION, DESIGN_DURATION("Constraints.withDuration"),
  // Experiments in seconds.
  VOLUMES, BASIS, STEP, WINDOW, SLICE_REF, NOISE, ALPHA, SHUFFLES,
  // Families.
  INSERT("zeros"), POLYNOMIAL, DECIMATE("decimation"), AT("position"),
  // Searches and back ends.
  TOP, SEED, TIME, COUNT, METHOD, MEMORY, BACKEND, THREADS, DEVICE("devices"),
  // Reading.
  INPUT_FORMAT("format"), PLAIN, PACKBITS,
  LAYOUT, SIGNS, CENSOR, EVENTS, DURATIONS, TIME_UNIT("unit"), DECIMAL, ENCODING, SKIP,
  TYPE_COLUMN, ONSET_COLUMN, DURATION_COLUMN, SHEET, SNAP, IGNORE_PRESCAN, IGNORE_WEIGHTS,
  // Writing and verifying.
  OUT, FORMAT, NAMES, LAGS, FORCE, RUNS, FIRST, DESIGN, SVG("plots"), RERUN;

  private static final ThreadLocal<@Nullable Function<Setting, String>> NAMING = new InheritableThreadLocal<>();

  private final @Nullable String javaName;

  /** A setting whose name in Java is that of its constant, in camel case. */
  Setting() {
    this(null);
  }

  Setting(@Nullable String javaName) {
    this.javaName = javaName;
  }

  /** Gives the settings other names on this thread and on those that it starts. Null brings back the Java names. */
  public static void nameWith(@Nullable Function<Setting, String> names) {
    NAMING.set(names);
  }

  /** A job that has the names of this thread on any other, such as one of a pool. */
  public static Runnable inheriting(Runnable job) {
    Function<Setting, String> names = NAMING.get();
    return () -> {
      NAMING.set(names);
      job.run();
    };
  }

  /** The value, which is refused unless it lies in this range. */
  public int within(int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(this + " must be between " + least + " and " + most + ", but is " + value);
    }
    return value;
  }

  @Override
  public String toString() {
    Function<Setting, String> names = NAMING.get();
    return names != null ? names.apply(this) : "`" + (javaName != null ? javaName : camelCase()) + "`";
  }

  private String camelCase() {
    return Pattern.compile("_(.)").matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }
}
