package io.lagzero.format.timing;

import io.lagzero.design.BadInputException;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Decimals;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The events of one run as a timing file lists them, before they are put on the grid.
 *
 * @param origin the file or files
 * @param types the names of the types, in order; some may have no events
 * @param unit the unit of the events' times, if the file states it
 */
public record RunEvents(String origin, TimingFormat format, List<Event> events, List<String> types, Clock clock,
    ReadOptions.@Nullable Unit unit, Collection<String> notes) {
  /** The type of an event whose row names none. */
  static final int UNNAMED = -1;

  /**
   * One event.
   *
   * @param place the file and line
   * @param type an index of the schedule's types, or {@link #UNNAMED}
   */
  record Event(String place, BigDecimal onset, @Nullable BigDecimal duration, BigDecimal weight, int type) {
    BadInputException refusal(String cause) {
      return new BadInputException(place + ": " + cause);
    }
  }

  /**
   * What a file says of its run, in seconds of its own clock.
   *
   * @param start when the pre-scan period starts
   * @param zero when the first analysed volume starts
   * @param end when the run ends
   * @param exported whether lagzero wrote the file, so that each event is one stimulus
   */
  public record Clock(@Nullable BigDecimal tr, @Nullable BigDecimal start, BigDecimal zero, @Nullable BigDecimal end,
      boolean exported) {
    static final Clock UNKNOWN = new Clock(null, null, BigDecimal.ZERO, null, false);

    public static Clock exported(BigDecimal tr, int n, int prescan, int zero) {
      return new Clock(tr, Decimals.times(tr, zero - prescan), Decimals.times(tr, zero), Decimals.times(tr, zero + n),
          true);
    }
  }

  BadInputException refusal(String cause) {
    return new BadInputException(origin + ": " + cause);
  }

  /** The name of a type, counted from 1, that nobody has named. */
  public static String defaultName(int type, int types) {
    return types == 1 ? "stimulus" : "type" + type;
  }
}
