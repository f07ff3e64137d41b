package io.lagzero.format.timing;

import io.lagzero.design.BadInputException;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.ReadSettings;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The events of one run as a timing file lists them, on no grid.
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
   * @param type an index of the run's types, or {@link #UNNAMED}
   */
  record Event(String place, BigDecimal onset, @Nullable BigDecimal duration, BigDecimal weight, int type) {
    /** The stimulus of a row that stands for a time point. */
    static Event inRow(Line row, int point, int type) {
      return new Event(row.place(), BigDecimal.valueOf(point), null, BigDecimal.ONE, type);
    }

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
  record Clock(@Nullable BigDecimal tr, @Nullable BigDecimal start, BigDecimal zero, @Nullable BigDecimal end,
      boolean exported) {
    static final Clock UNKNOWN = new Clock(null, null, BigDecimal.ZERO, null, false);

    static Clock exported(BigDecimal tr, int n, int prescan, int zero) {
      return new Clock(tr, Decimals.times(tr, zero - prescan), Decimals.times(tr, zero), Decimals.times(tr, zero + n),
          true);
    }

    /** The clock of an exported file's run, counted from 0; unknown for any other file. */
    static Clock of(@Nullable ExportMetadata metadata, int run) {
      return metadata == null ? UNKNOWN
          : exported(metadata.tr(), metadata.lengths().get(run), metadata.prescan(), metadata.censor());
    }

    /** The clock of a file whose rows are time points. They are so whatever the TR is, so any step will do for none. */
    static Clock ofRows(@Nullable BigDecimal tr, int censored, int rows, boolean exported) {
      BigDecimal step = tr == null ? BigDecimal.ONE : tr;
      return new Clock(step, BigDecimal.ZERO, Decimals.times(step, censored), Decimals.times(step, rows), exported);
    }
  }

  BadInputException refusal(String cause) {
    return new BadInputException(origin + ": " + cause);
  }

  /** A time of one of the events, in seconds. */
  BigDecimal seconds(BigDecimal time, ReadSettings options, BigDecimal tr) {
    ReadOptions.Unit used = unit != null ? unit : options.unit();
    return used == ReadOptions.Unit.MS ? time.movePointLeft(3) : used == ReadOptions.Unit.SCANS ? time.multiply(tr)
        : time;
  }
}
