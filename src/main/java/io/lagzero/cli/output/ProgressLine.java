package io.lagzero.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The words on how far a search has come.
 *
 * @param noun what the search tries, such as "design"
 * @param sizes the number of problems that it solves in turn
 */
record ProgressLine(String noun, int sizes) {
  private static final int SHORTEST_BAR = 10;
  private static final int LONGEST_BAR = 30;
  /** The room that the words are given. A bar that followed their length would never stand still. */
  private static final int WORDS = 65;
  private static final double ROUNDING = 1e-9;

  /**
   * A moment of a search.
   *
   * @param fraction the share that is done
   * @param tried how many things it has tried
   * @param rate how many it tries in a second
   * @param best the best value so far
   * @param secondsLeft the time that the rest will take
   */
  record State(double fraction, long tried, double rate, double best, double secondsLeft) {}

  /** All that is known, for a log. */
  String forLog(State state) {
    return String.format(Locale.ROOT, "%.2f%% done, %s", 100 * state.fraction(), String.join(", ", parts(state)));
  }

  /** A bar and words, in so many columns. The rate, and then the best value, give way where there is no room. */
  String forScreen(State state, int columns) {
    int length = Math.min(LONGEST_BAR, columns - WORDS - 2);
    int filled = (int) (state.fraction() * length);
    String head = (length < SHORTEST_BAR ? "" : "[" + "=".repeat(filled) + " ".repeat(length - filled) + "] ")
        + (int) (100 * state.fraction() + ROUNDING) + "%  ";
    List<String> parts = parts(state);
    while (parts.size() > 1 && head.length() + String.join(", ", parts).length() > columns) {
      parts.remove(1);
    }
    return head + String.join(", ", parts);
  }

  private List<String> parts(State state) {
    List<String> parts = new ArrayList<>();
    if (sizes > 1) {
      parts.add(String.format(Locale.ROOT, "%,d of %,d sizes", (int) (state.fraction() * sizes + ROUNDING), sizes));
    }
    parts.add(amount((double) state.tried()) + " " + noun + (state.tried() == 1 ? "" : "s"));
    if (sizes == 1) {
      parts.add(amount(state.rate()) + "/s");
      if (Double.isFinite(state.best())) {
        parts.add(String.format(Locale.ROOT, "best %.7g", state.best()));
      }
    }
    if (Double.isFinite(state.secondsLeft())) {
      parts.add(span(state.secondsLeft()) + " left");
    }
    return parts;
  }

  /** A large number is written as {@code --count} takes it. */
  private static String amount(double number) {
    return String.format(Locale.ROOT, number < 1e6 ? "%,.0f" : "%.2e", number).replaceFirst("\\+0?", "");
  }

  private static String span(double seconds) {
    return seconds < 120 ? Math.round(seconds) + " s" : seconds < 7200 ? Math.round(seconds / 60) + " min"
        : seconds < 172_800 ? Math.round(seconds / 3600) + " h" : amount(seconds / 86_400) + " days";
  }
}
