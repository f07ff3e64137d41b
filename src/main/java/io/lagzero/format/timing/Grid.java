package io.lagzero.format.timing;

import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.format.ReadDesign;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the events of a schedule on time points, in exact decimal arithmetic. Whatever it changes, it notes. */
public final class Grid {
  /** The error of a number that passed through binary floating point. */
  private static final BigDecimal NOISE = new BigDecimal("1e-9");
  /** The error of a time that was printed to the millisecond. */
  private static final BigDecimal ROUNDING = new BigDecimal("0.0005");

  private final RunEvents schedule;
  private final ReadOptions options;
  private final List<String> notes;
  private final TypeChoice choice;
  private final List<RunEvents.Event> events;
  private final BigDecimal tr;
  private final BigDecimal zero;
  private final NavigableMap<Long, RunEvents.Event> points = new TreeMap<>();

  private Grid(RunEvents schedule, ReadOptions options, Alphabet alphabet) {
    this.schedule = schedule;
    this.options = options;
    BigDecimal step = options.tr != null ? options.tr : schedule.clock().tr();
    if (step == null) {
      throw schedule.refusal("it lists onsets (" + schedule.format() + " format), so give the seconds between "
          + "volumes with --tr"
          + (options.n == null && schedule.clock().end() == null ? " and their number with -n" : ""));
    }
    List<String> sentences = new ArrayList<>(schedule.notes());
    TypeChoice types = new TypeChoice(schedule, options.events, alphabet,
        sentence -> sentences.add(schedule.origin() + ": " + sentence));
    this.notes = sentences;
    this.choice = types;
    this.events = schedule.events().stream().filter(event -> types.symbol(event) > 0).toList();
    this.tr = step;
    this.zero = options.censor == null ? schedule.clock().zero() : Decimals.times(step, options.censor);
  }

  /** The designs of several runs. One of which nothing is known is left out, with a note to the others. */
  public static List<ReadDesign> place(List<RunEvents> runs, ReadOptions options, Alphabet alphabet) {
    List<RunEvents> kept = runs.stream().allMatch(Grid::isEmpty) ? runs
        : runs.stream().filter(run -> !isEmpty(run)).toList();
    List<String> leftOut = runs.stream().filter(Grid::isEmpty)
        .map(run -> run.origin() + ": it holds no events, and was left out.").toList();
    return kept.stream().map(run -> place(run, leftOut, options, alphabet)).toList();
  }

  /** The design of a schedule. */
  public static ReadDesign place(RunEvents schedule, ReadOptions options, Alphabet alphabet) {
    return place(schedule, List.of(), options, alphabet);
  }

  private static ReadDesign place(RunEvents schedule, List<String> notes, ReadOptions options, Alphabet alphabet) {
    if (isEmpty(schedule)) {
      throw schedule.refusal("it holds no events");
    }
    Grid grid = new Grid(schedule, options, alphabet);
    grid.notes.addAll(notes);
    return grid.place();
  }

  private ReadDesign place() {
    RunEvents.Clock clock = schedule.clock();
    if (clock.tr() != null && clock.tr().compareTo(tr) != 0) {
      note("it was written for a TR of " + Decimals.text(clock.tr()) + " s, and was read on the grid of --tr.");
    }
    List<RunEvents.Event> kept = weighed();
    mark(kept);
    int n = length();
    Map.Entry<Long, RunEvents.Event> late = points.ceilingEntry((long) n);
    if (late != null) {
      throw late.getValue().refusal("the event at " + at(late.getValue()) + " lies past the end of the run, " + n
          + " time points of " + Decimals.text(tr) + " s. Give -n " + (points.lastKey() + 1) + " or more"
          + (clock.exported() || options.censor != null ? ""
              : ", or --censor V if the first V volumes are not analysed"));
    }
    Design design = Design.of(n, this::symbol);
    Integer prescan = prescan();
    List<Integer> before = before(design, prescan);
    Set<BigDecimal> durations = kept.stream().map(RunEvents.Event::duration).filter(Objects::nonNull)
        .map(each -> seconds(each).stripTrailingZeros()).collect(Collectors.toSet());
    boolean even = durations.size() == 1 && options.durations != ReadOptions.Durations.FILL;
    boolean timeless = schedule.format() == TimingFormat.ONE_D && options.tr == null && !clock.exported();
    return new ReadDesign(design, schedule.origin(), 0, new ReadDesign.Details(choice.names(), List.copyOf(notes),
        null, timeless ? null : tr, even ? durations.iterator().next() : null, prescan, before));
  }

  private static boolean isEmpty(RunEvents schedule) {
    return schedule.events().isEmpty() && schedule.clock().end() == null;
  }

  /** The events that count. A weight of 0 switches an event off in FSL and FS-FAST. */
  private List<RunEvents.Event> weighed() {
    List<RunEvents.Event> kept = events.stream().filter(event -> event.weight().signum() != 0).toList();
    if (kept.size() < events.size()) {
      note((events.size() - kept.size()) + " events of weight 0 were left out.");
    }
    for (RunEvents.Event event : kept) {
      if (!options.ignoreWeights && event.weight().compareTo(BigDecimal.ONE) != 0) {
        throw event.refusal("the event has the weight " + Decimals.text(event.weight()) + ", and the models have no "
            + "weights. Give --ignore-weights to count every event as 1");
      }
    }
    return kept;
  }

  private void mark(List<RunEvents.Event> kept) {
    int moved = 0;
    BigDecimal farthest = BigDecimal.ZERO;
    for (RunEvents.Event event : kept) {
      BigDecimal time = seconds(event.onset()).subtract(zero);
      long point = nearest(time);
      BigDecimal off = time.subtract(Decimals.times(tr, point)).abs();
      if (point < -Limits.MAX_N || point >= 2L * Limits.MAX_N) {
        throw event.refusal("the onset " + at(event) + " is beyond any run, which has at most " + Limits.MAX_N
            + " time points. If it is not in seconds, give --time-unit");
      } else if (off.compareTo(ROUNDING) > 0 && !options.snap) {
        throw event.refusal("the onset " + at(event) + " is " + brief(off) + " s off the grid of " + Decimals.text(tr)
            + " s. Give --snap to move onsets to the nearest time point, which scores the design as moved");
      } else if (off.compareTo(NOISE) > 0) {
        moved++;
        farthest = farthest.max(off);
      }
      long span = span(event);
      for (long covered = point; covered < point + span; covered++) {
        RunEvents.Event other = points.put(covered, event);
        if (other != null) {
          throw event.refusal("the event at " + at(event) + " shares a time point with that at " + at(other) + " ("
              + other.place() + "), and a point holds one stimulus. Keep fewer types with --events");
        }
      }
    }
    if (moved > 0) {
      note(moved + " of " + kept.size() + " onsets were moved to the nearest time point, by up to " + brief(farthest)
          + " s.");
    }
  }

  /** The number of time points at which an event puts a stimulus. */
  private long span(RunEvents.Event event) {
    BigDecimal duration = event.duration();
    if (duration != null && duration.signum() < 0) {
      throw event.refusal("the duration " + Decimals.text(duration) + " is negative");
    }
    long span = duration == null ? 1 : Math.max(1, covering(seconds(duration)));
    if (span == 1 || options.durations == ReadOptions.Durations.ONSET
        || (options.durations == null && schedule.clock().exported())) {
      return 1;
    } else if (options.durations == null) {
      throw event.refusal("the event at " + at(event) + " lasts " + span + " time points. Give --durations onset to "
          + "count it once, or --durations fill to count it at each of them");
    } else if (span > Limits.MAX_N) {
      throw event.refusal("the event at " + at(event) + " lasts longer than any run");
    }
    return span;
  }

  private int length() {
    BigDecimal end = schedule.clock().end();
    Long stated = end == null ? null : covering(end.subtract(zero));
    if (options.n != null) {
      if (stated != null && stated != (long) options.n) {
        note("its run has " + stated + " time points, and was read with the " + options.n + " of -n.");
      }
      return options.n;
    } else if (stated == null) {
      throw schedule.refusal("it does not say when the run ends, so give the number of time points with -n"
          + (points.isEmpty() || points.lastKey() < 0 ? "" : "; the events need at least " + (points.lastKey() + 1)));
    } else if (stated < 2 || stated > Limits.MAX_N) {
      throw schedule.refusal("a design has between 2 and " + Limits.MAX_N + " time points, but its run has " + stated);
    } else if (schedule.format() == TimingFormat.PAR) {
      note("the run was taken to end with the last row, after " + stated + " time points; -n says otherwise.");
    }
    return stated.intValue();
  }

  /** The length of the pre-scan period, if the file or the options state it. */
  private @Nullable Integer prescan() {
    BigDecimal start = schedule.clock().start();
    long length = start != null ? nearest(zero.subtract(start)) : options.censor != null ? options.censor : 0;
    boolean stated = length > 0 || (length == 0 && schedule.clock().exported());
    return stated && length <= Limits.MAX_N && !options.ignorePrescan ? (int) length : null;
  }

  /** The symbols before the first volume, the latest first. They must repeat the end of the design. */
  private List<Integer> before(Design design, @Nullable Integer prescan) {
    int early = points.headMap(0L).size();
    if (options.ignorePrescan) {
      if (early > 0) {
        note(early + " events before the first analysed volume were left out.");
      }
      return List.of();
    }
    int length = Math.max(early == 0 ? 0 : (int) -points.firstKey(), early == 0 || prescan == null ? 0 : prescan);
    List<Integer> before = new ArrayList<>();
    for (int point = -1; point >= -length; point--) {
      int n = design.length();
      if (symbol(point) != design.symbol(Math.floorMod(point, n))) {
        throw schedule.refusal("its pre-scan period does not repeat the end of the run, as the models assume: "
            + Decimals.text(Decimals.times(tr, point).add(zero)) + " s differs from "
            + Decimals.text(Decimals.times(tr, Math.floorMod(point, n)).add(zero)) + " s. Check -n, which is " + n
            + ", or give --ignore-prescan to leave those events out");
      }
      before.add(symbol(point));
    }
    return List.copyOf(before);
  }

  private int symbol(int point) {
    RunEvents.Event event = points.get((long) point);
    return event == null ? 0 : choice.symbol(event);
  }

  private BigDecimal seconds(BigDecimal time) {
    ReadOptions.Unit unit = schedule.unit() != null ? schedule.unit() : options.unit;
    return unit == ReadOptions.Unit.MS ? time.movePointLeft(3) : unit == ReadOptions.Unit.SCANS ? time.multiply(tr)
        : time;
  }

  /** The time point nearest to a time. A tie goes to the later, also before zero, so that a shift changes nothing. */
  private long nearest(BigDecimal time) {
    return time.add(time).add(tr).divide(tr.add(tr), 0, RoundingMode.FLOOR).longValue();
  }

  /** The number of time points that a stretch of time reaches into. */
  private long covering(BigDecimal time) {
    return time.subtract(ROUNDING).divide(tr, 0, RoundingMode.CEILING).longValue();
  }

  private String at(RunEvents.Event event) {
    return brief(seconds(event.onset())) + " s";
  }

  private static String brief(BigDecimal time) {
    return Decimals.text(time.setScale(9, RoundingMode.HALF_EVEN));
  }

  private void note(String sentence) {
    notes.add(schedule.origin() + ": " + sentence);
  }
}
