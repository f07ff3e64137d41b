package io.lagzero.format.timing;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ReadSettings;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The runs of timing files as events in seconds. Nothing is rounded, and whatever is left out is noted. */
public final class TimedRuns {
  private static final Pattern RUN_IN_NAME = Pattern.compile("(?i)^run[-_]?\\d+[-_.]*|[-_.]run[-_]?\\d+");
  /** The error of an end that was printed to the millisecond. */
  private static final BigDecimal ROUNDING = new BigDecimal("0.0005");

  private final List<RunEvents> given;
  private final ReadSettings options;
  private final BigDecimal tr;
  private final Set<String> notes;
  private final TypeChoice choice;

  /** Adds to the notes as it goes. */
  public TimedRuns(List<RunEvents> runs, ReadSettings options, Alphabet alphabet, BigDecimal tr, Set<String> notes) {
    this.options = options;
    this.tr = tr;
    this.notes = notes;
    runs.forEach(run -> notes.addAll(run.notes()));
    List<String> types = runs.stream().flatMap(run -> names(run, runs.size()).stream()).distinct().toList();
    Experiment.atMost(options.events() == null ? types.size() : 0, Experiment.MAX_REGRESSORS, "types");
    this.given = runs.stream().map(run -> retyped(run, names(run, runs.size()), types, notes)).toList();
    // One choice for all runs, since a run may lack a type.
    RunEvents first = given.get(0);
    RunEvents all = new RunEvents(first.origin() + (runs.size() > 1 ? " and the other runs" : ""), first.format(),
        given.stream().flatMap(run -> run.events().stream()).toList(), types, first.clock(), null, List.of());
    if (all.events().isEmpty()) {
      throw all.refusal("it holds no events");
    }
    this.choice = new TypeChoice(all, options.events(), alphabet, notes::add);
  }

  /** The TR that a run's file states, if it does. */
  public static @Nullable BigDecimal statedTr(RunEvents run) {
    return run.clock().exported() ? run.clock().tr() : null;
  }

  /** A file's name is its type's, and run1_face.txt and run2_face.txt hold the same type. */
  private static List<String> names(RunEvents run, int runs) {
    if (runs == 1 || (run.format() != TimingFormat.FSL && run.format() != TimingFormat.AFNI)) {
      return run.types();
    }
    List<String> names = run.types().stream().map(name -> RUN_IN_NAME.matcher(name).replaceAll(""))
        .map(name -> name.isBlank() ? "event" : name).toList();
    return Set.copyOf(names).size() == names.size() ? names : run.types();
  }

  /** The run with the types of all runs in place of its own, and without the events that have none. */
  private static RunEvents retyped(RunEvents run, List<String> own, List<String> types, Set<String> notes) {
    List<RunEvents.Event> unnamed = run.events().stream().filter(event -> event.type() == RunEvents.UNNAMED).toList();
    if (!unnamed.isEmpty()) {
      notes.add(unnamed.get(0).place() + ": " + (unnamed.size() == 1 ? "this row was"
          : "this row and " + (unnamed.size() - 1) + " more were") + " left out for lack of a type.");
    }
    int[] places = own.stream().mapToInt(types::indexOf).toArray();
    List<RunEvents.Event> events = run.events().stream().filter(event -> event.type() != RunEvents.UNNAMED)
        .map(event -> new RunEvents.Event(event.place(), event.onset(), event.duration(), event.weight(),
            places[event.type()])).toList();
    return new RunEvents(run.origin(), run.format(), events, types, run.clock(), run.unit(), run.notes());
  }

  public List<String> types() {
    return choice.names();
  }

  /**
   * The runs.
   *
   * @param volumes one number for all runs, one for each, or none where the files say when their runs end
   * @param duration the seconds of an event whose file gives none; null for an impulse, with a note
   */
  public List<Run> runs(List<Integer> volumes, @Nullable Double duration) {
    if (volumes.size() > 1 && volumes.size() != given.size()) {
      throw new BadInputException(Setting.VOLUMES + " has " + volumes.size() + " numbers, but the files hold "
          + given.size() + (given.size() == 1 ? " run" : " runs") + ": give one number, or one for each run");
    }
    long timeless = given.stream().flatMap(run -> run.events().stream())
        .filter(event -> event.duration() == null && choice.symbol(event) > 0).count();
    if (timeless > 0 && duration == null) {
      notes.add(timeless + " events have no duration, and count as impulses. " + Setting.DURATION + " gives them one.");
    }
    List<Run> runs = new ArrayList<>();
    for (RunEvents run : given) {
      Integer stated = volumes.isEmpty() ? null : volumes.get(volumes.size() == 1 ? 0 : runs.size());
      runs.add(new Run(length(run, stated), events(run, duration == null ? 0 : duration)));
    }
    return runs;
  }

  private int length(RunEvents run, @Nullable Integer volumes) {
    BigDecimal end = run.clock().end();
    if (end == null) {
      if (volumes == null) {
        throw run.refusal("it does not say when the run ends, so give the number of volumes with " + Setting.VOLUMES);
      }
      return volumes;
    }
    int own = end.subtract(zero(run)).subtract(ROUNDING).divide(tr, 0, RoundingMode.CEILING)
        .min(BigDecimal.valueOf(Integer.MAX_VALUE)).max(BigDecimal.ZERO).intValue();
    if (volumes != null && volumes != own) {
      notes.add(run.origin() + ": its run has " + own + " volumes, and was read with the " + volumes + " of "
          + Setting.VOLUMES + ".");
    }
    return volumes == null ? own : volumes;
  }

  private BigDecimal zero(RunEvents run) {
    return options.censor() == null ? run.clock().zero() : Decimals.times(tr, options.censor());
  }

  private List<Event> events(RunEvents run, double usualDuration) {
    BigDecimal zero = zero(run);
    if (zero.signum() != 0) {
      notes.add(run.origin() + ": times count from the first analysed volume, at " + Decimals.text(zero) + " s.");
    }
    List<String> types = types();
    List<Event> events = new ArrayList<>();
    for (RunEvents.Event event : run.events()) {
      if (choice.symbol(event) > 0) {
        BigDecimal duration = event.duration();
        double amplitude = options.ignoreWeights() ? Math.abs(event.weight().signum()) : event.weight().doubleValue();
        try {
          events.add(new Event(run.seconds(event.onset(), options, tr).subtract(zero).doubleValue(),
              duration == null ? usualDuration : run.seconds(duration, options, tr).doubleValue(),
              types.get(choice.symbol(event) - 1), amplitude));
        } catch (BadInputException e) {
          throw new BadInputException(event.place() + ": " + e.getMessage(), e);
        }
      }
    }
    events.sort(Comparator.comparingDouble(Event::onset));
    return events;
  }
}
