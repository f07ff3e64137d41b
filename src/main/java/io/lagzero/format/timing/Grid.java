package io.lagzero.format.timing;

import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadDesign;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ReadSettings;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the events of a run on time points, in exact decimal arithmetic. Whatever it changes, it notes. */
public final class Grid {
  /** The error of a number that passed through binary floating point. */
  private static final BigDecimal NOISE = new BigDecimal("1e-9");
  /** The error of a time that was printed to the millisecond. */
  private static final BigDecimal ROUNDING = new BigDecimal("0.0005");
  private static final String AS_THEY_ARE = ". `lagzero assess` scores the events as they are";

  private final RunEvents run;
  private final ReadSettings options;
  private final List<String> notes;
  private final TypeChoice choice;
  private final List<RunEvents.Event> events;
  private final BigDecimal tr;
  private final BigDecimal zero;
  private final NavigableMap<Long, RunEvents.Event> points = new TreeMap<>();

  private Grid(RunEvents run, ReadSettings options, Alphabet alphabet) {
    this.run = run;
    this.options = options;
    BigDecimal step = options.tr() != null ? options.tr() : run.clock().tr();
    if (step == null) {
      throw run.refusal("it lists onsets (" + run.format() + " format), so give the seconds between "
          + "volumes with " + Setting.TR
          + (options.n() == null && run.clock().end() == null ? " and their number with " + Setting.N : ""));
    }
    List<String> sentences = new ArrayList<>(run.notes());
    Consumer<String> note = sentence -> sentences.add(run.origin() + ": " + sentence);
    TypeChoice types = new TypeChoice(run, options.events(), alphabet, note);
    types.noteOrder(options.events(), note);
    this.notes = sentences;
    this.choice = types;
    this.events = run.events().stream().filter(event -> types.symbol(event) > 0).toList();
    this.tr = step;
    this.zero = options.censor() == null ? run.clock().zero() : Decimals.times(step, options.censor());
  }

  /** The designs of several runs. One of which nothing is known is left out, with a note to the others. */
  public static List<ReadDesign> place(List<RunEvents> runs, ReadSettings options, Alphabet alphabet) {
    List<RunEvents> empty = runs.stream().filter(Grid::isEmpty).toList();
    if (empty.size() == runs.size()) {
      throw runs.get(0).refusal("it holds no events");
    }
    List<String> leftOut = empty.stream().map(run -> run.origin() + ": it holds no events, and was left out.").toList();
    return runs.stream().filter(run -> !isEmpty(run)).map(run -> new Grid(run, options, alphabet).design(leftOut))
        .toList();
  }

  private ReadDesign design(List<String> otherNotes) {
    notes.addAll(otherNotes);
    RunEvents.Clock clock = run.clock();
    if (clock.tr() != null && clock.tr().compareTo(tr) != 0) {
      note("it was written for a TR of " + Decimals.text(clock.tr()) + " s, and was read on the grid of "
          + Setting.TR + ".");
    }
    List<RunEvents.Event> kept = countedEvents();
    mark(kept);
    int n = length();
    checkEnd(n);
    Design design = Design.of(n, this::symbol);
    Integer prescan = prescan();
    List<Integer> before = before(design, prescan);
    Set<BigDecimal> durations = kept.stream().map(RunEvents.Event::duration).filter(Objects::nonNull)
        .map(each -> seconds(each).stripTrailingZeros()).collect(Collectors.toSet());
    boolean even = durations.size() == 1 && options.durations() != ReadOptions.Durations.FILL;
    boolean timeless = run.format() == TimingFormat.ONE_D && options.tr() == null && !clock.exported();
    return new ReadDesign(design, run.origin(), 0, new ReadDesign.Details(choice.names(), List.copyOf(notes),
        null, timeless ? null : tr, even ? durations.iterator().next() : null, prescan, before), false);
  }

  private void checkEnd(int n) {
    Map.Entry<Long, RunEvents.Event> late = points.ceilingEntry((long) n);
    if (late != null) {
      throw late.getValue().refusal("the event at " + at(late.getValue()) + " lies past the end of the run, " + n
          + " time points of " + Decimals.text(tr) + " s. Give " + Setting.N + " " + (points.lastKey() + 1) + " or more"
          + (run.clock().exported() || options.censor() != null ? ""
              : ", or " + Setting.CENSOR + " V if the first V volumes are not analysed"));
    }
  }

  private static boolean isEmpty(RunEvents run) {
    return run.events().isEmpty() && run.clock().end() == null;
  }

  /** The events that count. A weight of 0 switches an event off in FSL and FS-FAST. */
  private List<RunEvents.Event> countedEvents() {
    List<RunEvents.Event> kept = events.stream().filter(event -> event.weight().signum() != 0).toList();
    if (kept.size() < events.size()) {
      note((events.size() - kept.size()) + " events of weight 0 were left out.");
    }
    for (RunEvents.Event event : kept) {
      if (!options.ignoreWeights() && event.weight().compareTo(BigDecimal.ONE) != 0) {
        throw event.refusal("the event has the weight " + Decimals.text(event.weight()) + ", and the models have no "
            + "weights. Give " + Setting.IGNORE_WEIGHTS + " to count every event as 1" + AS_THEY_ARE);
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
            + " time points. If it is not in seconds, give " + Setting.TIME_UNIT);
      } else if (off.compareTo(ROUNDING) > 0 && !options.snap()) {
        throw event.refusal("the onset " + at(event) + " is " + brief(off) + " s off the grid of " + Decimals.text(tr)
            + " s. Give " + Setting.SNAP + " to move onsets to the nearest time point, which scores the design as "
            + "moved" + AS_THEY_ARE);
      } else if (off.compareTo(NOISE) > 0) {
        moved++;
        farthest = farthest.max(off);
      }
      occupy(point, event);
    }
    if (moved > 0) {
      note(moved + " of " + kept.size() + " onsets were moved to the nearest time point, by up to " + brief(farthest)
          + " s.");
    }
  }

  private void occupy(long point, RunEvents.Event event) {
    long span = span(event);
    for (long covered = point; covered < point + span; covered++) {
      RunEvents.Event other = points.put(covered, event);
      if (other != null) {
        throw event.refusal("the event at " + at(event) + " shares a time point with that at " + at(other) + " ("
            + other.place() + "), and a point holds one stimulus. Keep fewer types with " + Setting.EVENTS
            + AS_THEY_ARE);
      }
    }
  }

  /** The number of time points at which an event puts a stimulus. */
  private long span(RunEvents.Event event) {
    BigDecimal duration = event.duration();
    if (duration != null && duration.signum() < 0) {
      throw event.refusal("the duration " + Decimals.text(duration) + " is negative");
    }
    long span = duration == null ? 1 : Math.max(1, covering(seconds(duration)));
    if (span == 1 || options.durations() == ReadOptions.Durations.ONSET
        || (options.durations() == null && run.clock().exported())) {
      return 1;
    } else if (options.durations() == null) {
      throw event.refusal("the event at " + at(event) + " lasts " + span + " time points. Give " + Setting.DURATIONS
          + " onset to count it once, or " + Setting.DURATIONS + " fill to count it at each of them" + AS_THEY_ARE);
    } else if (span > Limits.MAX_N) {
      throw event.refusal("the event at " + at(event) + " lasts longer than any run");
    }
    return span;
  }

  private int length() {
    BigDecimal end = run.clock().end();
    Long stated = end == null ? null : covering(end.subtract(zero));
    if (options.n() != null) {
      if (stated != null && stated != (long) options.n()) {
        note("its run has " + stated + " time points, and was read with the " + options.n() + " of " + Setting.N + ".");
      }
      return options.n();
    } else if (stated == null) {
      throw run.refusal("it does not say when the run ends, so give the number of time points with " + Setting.N
          + (points.isEmpty() || points.lastKey() < 0 ? "" : "; the events need at least " + (points.lastKey() + 1)));
    } else if (stated < 2 || stated > Limits.MAX_N) {
      throw run.refusal("a design has between 2 and " + Limits.MAX_N + " time points, but its run has " + stated);
    } else if (run.format() == TimingFormat.PAR) {
      note("the run was taken to end with the last row, after " + stated + " time points; " + Setting.N
          + " says otherwise.");
    }
    return stated.intValue();
  }

  /** The length of the pre-scan period, if the file or the options state it. */
  private @Nullable Integer prescan() {
    BigDecimal start = run.clock().start();
    long length = start != null ? nearest(zero.subtract(start)) : options.censor() != null ? options.censor() : 0;
    boolean stated = length > 0 || (length == 0 && run.clock().exported());
    return stated && length <= Limits.MAX_N && !options.ignorePrescan() ? (int) length : null;
  }

  /** The symbols before the first volume, the latest first. They must repeat the end of the design. */
  private List<Integer> before(Design design, @Nullable Integer prescan) {
    int early = points.headMap(0L).size();
    if (options.ignorePrescan()) {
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
        throw run.refusal("its pre-scan period does not repeat the end of the run, as the models assume: "
            + Decimals.text(Decimals.times(tr, point).add(zero)) + " s differs from "
            + Decimals.text(Decimals.times(tr, Math.floorMod(point, n)).add(zero)) + " s. Check " + Setting.N
            + ", which is " + n + ", or give " + Setting.IGNORE_PRESCAN + " to leave those events out");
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
    return run.seconds(time, options, tr);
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
    notes.add(run.origin() + ": " + sentence);
  }
}
