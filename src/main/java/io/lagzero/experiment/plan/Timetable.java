package io.lagzero.experiment.plan;

import io.lagzero.criteria.Coding;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A protocol in ticks, the steps of its grid. An event takes whole ticks, and what it leaves of its last one counts
 * towards the gap after it. Making a timetable refuses a protocol that no schedule can keep.
 */
@Internal
public final class Timetable {
  /** The pool of the gaps between trials. */
  public static final int ITI = 0;
  /** In ticks. It absorbs the rounding of decimal times. */
  static final double SLACK = 1e-6;
  private static final int MAX_TICKS = 200_000_000;

  /**
   * Gaps of one law, which may change places.
   *
   * @param free whether they may also change, from {@code min} to {@code max}
   * @param ticks in ascending order; if they are free, typical ones
   */
  public record Pool(boolean free, int min, int max, List<Integer> ticks) {
    long least() {
      return free ? (long) min * ticks.size() : total();
    }

    long total() {
      return ticks.stream().mapToLong(each -> each).sum();
    }
  }

  /** Phases of one name and one law share a pool, whatever their condition. */
  private record Key(String phase, Gaps law) {}

  private final Protocol protocol;
  private final double grid;
  private final List<Pool> pools = new ArrayList<>();
  private final int[][] lengths;
  private final int[][] poolAfter;
  private final int[] pauses;
  private final Pool leadIn;
  private final int volumes;
  private final int end;

  public Timetable(Protocol protocol) {
    this.protocol = protocol;
    grid = protocol.timing().grid();
    lengths = protocol.conditions().stream()
        .map(each -> each.phases().stream().mapToInt(phase -> up(phase.duration())).toArray()).toArray(int[][]::new);
    poolAfter = makePools();
    pauses = makePauses();
    Protocol.Range lead = protocol.timing().leadIn();
    leadIn = pool("lead_in", Gaps.free(lead.min(), lead.max()), List.of(0.0), 1);
    double spare = protocol.conditions().stream()
        .mapToDouble(each -> spare(each.phases().get(each.phases().size() - 1))).min().orElseThrow();
    double after = protocol.timing().leadOut() - spare;
    long typical = leadIn.min() + busy() + pools.stream().mapToLong(Pool::total).sum();
    volumes = protocol.volumes() != null ? protocol.volumes()
        : (int) Math.max(2, Math.ceil((typical * grid + after) / protocol.tr() - SLACK));
    Experiment.atMost((long) volumes * protocol.runs(), Experiment.MAX_TOTAL, "volumes");
    Experiment.atMost((long) (volumes * protocol.tr() / grid), MAX_TICKS, "steps of the grid a run");
    end = down(volumes * protocol.tr() - after);
    checkTime(spare);
    checkRepeats();
    checkModel();
  }

  private int up(double seconds) {
    return (int) Math.ceil(seconds / grid - SLACK);
  }

  private int down(double seconds) {
    return (int) Math.floor(seconds / grid + SLACK);
  }

  private double spare(Condition.Phase phase) {
    return up(phase.duration()) * grid - phase.duration();
  }

  private int[][] makePools() {
    // For each pool, what is left of the last tick before each of its gaps.
    Map<Key, List<Double>> spares = new LinkedHashMap<>();
    Key iti = new Key("iti", protocol.timing().iti());
    spares.put(iti, new ArrayList<>());
    List<List<Key>> keys = new ArrayList<>();
    for (Condition condition : protocol.conditions()) {
      keys.add(new ArrayList<>());
      for (Condition.Phase phase : condition.phases()) {
        Key key = phase.gap() == null ? iti : new Key("the gap after '" + phase.name() + "'", phase.gap());
        spares.computeIfAbsent(key, unseen -> new ArrayList<>())
            .addAll(Collections.nCopies(condition.count(), spare(phase)));
        keys.get(keys.size() - 1).add(key);
      }
    }
    spares.forEach((key, left) ->
        pools.add(pool(key.phase(), key.law(), left, left.size() - (key.equals(iti) ? 1 : 0))));
    List<Key> numbered = List.copyOf(spares.keySet());
    return keys.stream().map(each -> each.stream().mapToInt(numbered::indexOf).toArray()).toArray(int[][]::new);
  }

  private Pool pool(String name, Gaps law, List<Double> spares, int count) {
    double least = Collections.min(spares);
    double most = Collections.max(spares);
    int min = up(law.min() - least);
    int max = down(law.max() - most);
    if (count > 0 && (min > max || law.values().stream().anyMatch(gap -> up(gap - least) > down(gap - most)))) {
      throw offGrid(name);
    } else if (law.values().size() > Math.max(1, count)) {
      throw new BadInputException(name + " lists " + law.values().size() + " gaps, but a run has only " + count);
    }
    return new Pool(law.distribution() == Gaps.Distribution.FREE && min < max, min, max,
        Arrays.stream(law.quantiles(count))
            .mapToObj(gap -> Math.max(min, Math.min(max, down(gap - (least + most) / 2 + grid / 2)))).toList());
  }

  private BadInputException offGrid(String name) {
    return new BadInputException(name + " cannot be kept with onsets on a grid of " + Protocol.seconds(grid)
        + ": give a grid that divides the durations and the fixed times, such as " + (grid > 0.01 ? "0.01" : "0.001"));
  }

  private int[] makePauses() {
    int[] ticks = new int[protocol.trials()];
    Protocol.Breaks breaks = protocol.timing().breaks();
    if (breaks != null) {
      if (up(breaks.duration()) != down(breaks.duration())) {
        throw offGrid("the duration of a break");
      }
      Arrays.setAll(ticks, i -> (i + 1) % breaks.every() == 0 && i + 1 < ticks.length ? up(breaks.duration()) : 0);
    }
    return ticks;
  }

  /** The ticks of the events and the breaks. */
  private long busy() {
    return Arrays.stream(pauses).asLongStream().sum() + IntStream.range(0, lengths.length)
        .mapToLong(i -> protocol.conditions().get(i).count() * Arrays.stream(lengths[i]).asLongStream().sum()).sum();
  }

  private void checkTime(double spare) {
    long needed = busy() + pools.stream().mapToLong(Pool::least).sum();
    if (leadIn.min() + needed > end) {
      double trials = needed * grid - spare;
      double events = protocol.conditions().stream().mapToDouble(each ->
          each.count() * each.phases().stream().mapToDouble(Condition.Phase::duration).sum()).sum();
      double margins = leadIn.min() * grid + protocol.timing().leadOut();
      throw new BadInputException(protocol.trials() + " trials need " + Protocol.seconds(trials) + ", but the run has "
          + Protocol.seconds(volumes * protocol.tr())
          + (margins > 0 ? ", of which lead_in and lead_out take " + Protocol.seconds(margins) : "") + ". Events take "
          + Protocol.seconds(events) + " and gaps " + Protocol.seconds(trials - events) + ". Shorten them, or scan "
          + (long) Math.ceil((trials + margins) / protocol.tr() - SLACK) + " volumes");
    }
  }

  private void checkRepeats() {
    Integer most = protocol.maxRepeat();
    for (Condition condition : protocol.conditions()) {
      int others = protocol.trials() - condition.count();
      if (most != null && (condition.count() - 1) / most > others) {
        throw new BadInputException(condition.count() + " trials of '" + condition.name() + "', at most " + most
            + " in a row, need " + (condition.count() - 1) / most + " other trials between them, but there are "
            + others);
      }
    }
  }

  private void checkModel() {
    Experiment empty = protocol.experiment(Collections.nCopies(protocol.runs(), new Run(volumes, List.of())));
    Experiment.atMost(protocol.runs() * protocol.conditions().stream()
        .mapToLong(each -> (long) each.count() * each.phases().size()).sum(), Experiment.MAX_TOTAL, "events");
    int wanted = Coding.of(empty.types().size(), empty.contrasts()).interest() * empty.analysis().basis().interest();
    int drift = protocol.runs() * empty.analysis().drift().terms(volumes, protocol.tr());
    if (wanted + drift > volumes * protocol.runs()) {
      throw new BadInputException(wanted + " effects and " + drift + " drift terms cannot be estimated from "
          + volumes * protocol.runs() + " volumes");
    }
  }

  public Protocol protocol() {
    return protocol;
  }

  /** The volumes of each run. */
  public int volumes() {
    return volumes;
  }

  /** The tick by which the last event must have ended. */
  public int end() {
    return end;
  }

  /** The limits of the first onset. */
  public Pool leadIn() {
    return leadIn;
  }

  public List<Pool> pools() {
    return pools;
  }

  public int phases(int condition) {
    return lengths[condition].length;
  }

  /** The ticks of an event. */
  public int length(int condition, int phase) {
    return lengths[condition][phase];
  }

  /** The number of the pool whose gap follows an event. */
  public int poolAfter(int condition, int phase) {
    return poolAfter[condition][phase];
  }

  /** The ticks of the break after a trial, which are mostly 0. */
  public int pause(int trial) {
    return pauses[trial];
  }

  /** The onset of a tick, as it would be written in decimals. */
  public double seconds(int tick) {
    return BigDecimal.valueOf(grid).multiply(BigDecimal.valueOf(tick)).doubleValue();
  }
}
