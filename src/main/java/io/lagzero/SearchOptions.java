package io.lagzero;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.result.sweep.Shard;
import io.lagzero.search.Monitor;
import io.lagzero.search.ScoringTime;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.signature.SignatureMethod;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How a search runs. It is immutable: start from {@link #DEFAULT}, and each method gives a changed copy. */
public final class SearchOptions {
  /** One design, the seed 0, no checkpoint, the whole search, and no monitor. */
  public static final SearchOptions DEFAULT =
      new SearchOptions(1, 0, null, null, Shard.WHOLE, Monitor.SILENT, LocalSettings.usualMemory(), null);

  private static final Duration USUAL_TIME = Duration.ofSeconds(10);

  private final int top;
  private final long seed;
  private final @Nullable Duration time;
  private final @Nullable Path checkpoint;
  private final Shard shard;
  private final Monitor monitor;
  private final long memory;
  private final @Nullable SignatureMethod method;

  private SearchOptions(int top, long seed, @Nullable Duration time, @Nullable Path checkpoint, Shard shard,
      Monitor monitor, long memory, @Nullable SignatureMethod method) {
    this.top = top;
    this.seed = seed;
    this.time = time;
    this.checkpoint = checkpoint;
    this.shard = shard;
    this.monitor = monitor;
    this.memory = memory;
    this.method = method;
  }

  /** Reports so many designs, distinct up to symmetry. A local search chooses them to be unlike each other. */
  public SearchOptions withTop(int designs) {
    Limits.checkTop(designs);
    return new SearchOptions(designs, seed, time, checkpoint, shard, monitor, memory, method);
  }

  /** Takes random choices from this seed. */
  public SearchOptions withSeed(long value) {
    return new SearchOptions(top, value, time, checkpoint, shard, monitor, memory, method);
  }

  /** Stops after this long. Without it, a random or exhaustive search runs to its end, and any other for 10 s. */
  public SearchOptions withTime(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new BadInputException("the time must be positive, but is " + limit);
    }
    return new SearchOptions(top, seed, limit, checkpoint, shard, monitor, memory, method);
  }

  /** Saves a random or exhaustive search in this file every few seconds, and resumes from it if it exists. */
  public SearchOptions withCheckpoint(Path file) {
    return new SearchOptions(top, seed, time, file, shard, monitor, memory, method);
  }

  /** Does only one part of a random or exhaustive search, counted from 0. {@link Lagzero#merge} joins the parts. */
  public SearchOptions withShard(int index, int total) {
    return new SearchOptions(top, seed, time, checkpoint, new Shard(index, total), monitor, memory, method);
  }

  /** Tells a monitor of the progress, and lets it stop the search. */
  public SearchOptions withMonitor(Monitor watcher) {
    return new SearchOptions(top, seed, time, checkpoint, shard, watcher, memory, method);
  }

  /** Caps the stored states of {@code design} and {@code searchLocal}, otherwise at 1 GB or a quarter of the heap. */
  public SearchOptions withMemory(long bytes) {
    return new SearchOptions(top, seed, time, checkpoint, shard, monitor, bytes, method);
  }

  /** How those two look for ideal designs: auto, walk, meeting, skew-walk, skew-meeting or paired-meeting. */
  public SearchOptions withMethod(String name) {
    SignatureMethod chosen = name.equals("auto") ? null : SignatureMethod.parse(name);
    return new SearchOptions(top, seed, time, checkpoint, shard, monitor, memory, chosen);
  }

  int top() {
    return top;
  }

  long seed() {
    return seed;
  }

  /** The settings of a search that has no end of its own, and so can be neither divided nor resumed. */
  LocalSettings local() {
    if (checkpoint != null || !shard.equals(Shard.WHOLE)) {
      throw new BadInputException("only a random or exhaustive search takes a checkpoint or a shard");
    }
    return new LocalSettings(top, seed, time == null ? USUAL_TIME : time, memory, method);
  }

  @Nullable Path checkpoint() {
    return checkpoint;
  }

  Shard shard() {
    return shard;
  }

  Monitor monitor() {
    return monitor;
  }

  /** The monitor of a search whose designs the reference has yet to score within the time. */
  Monitor timedMonitor(Problem problem) {
    return time == null ? monitor : ScoringTime.within(time, problem, top, monitor);
  }

  Monitor timedMonitor() {
    return time == null ? monitor : monitor.within(time);
  }
}
