package io.lagzero.result;

import io.lagzero.design.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The command that made a result.
 *
 * @param kind which command it was
 * @param words the command line, which is for people and is never parsed; may be empty
 */
@Internal
public record Invocation(Kind kind, List<String> words) {
  /** A call of the library. */
  public static final Invocation NONE = new Invocation(Kind.OTHER, List.of());

  /** The commands that write results. */
  public enum Kind {
    SCORE,
    CONSTRUCT,
    SEARCH,
    MERGE,
    DESIGN,
    FAMILIES,
    VERIFY,
    ASSESS,
    PLAN,
    /** The library, or a command that this release does not know. */
    OTHER;

    /** The name on the command line and in JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The kind with this {@link #label}, or {@link #OTHER}. */
    public static Kind of(String label) {
      return Arrays.stream(values()).filter(kind -> kind.label().equals(label)).findFirst().orElse(OTHER);
    }

    /** Whether the command lists the designs of each problem best first, and distinct up to symmetry. */
    public boolean ranks() {
      return this == SEARCH || this == MERGE || this == DESIGN;
    }
  }

  public Invocation {
    words = List.copyOf(words);
  }
}
