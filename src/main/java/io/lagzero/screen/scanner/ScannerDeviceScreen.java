package io.lagzero.screen.scanner;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedScreen;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scanner model's screen on a device, for designs that are uploaded and for those that the device draws. The few
 * that survive its {@link ScannerStages} go on to the host's {@link ScannerScreen}.
 *
 * <p>Design 0 of every launch is a control: the last place of the list, which lies at the cut-off and so must survive.
 *
 * <p>There are three launches, in single precision: the sine blocks with the intercept alone, a design to a work item
 * and left out beyond 4 KiB each; the factor with the intercept alone; and the factor with all the drift. A GPU factors
 * a design in each group, and a CPU device 16 in the lanes of a work item. The order is limited to about 110, at which
 * a matrix fills the 32 KiB that a group may share. The device draws the candidates if no constraint is set but rests
 * at the end; the other samplers round in double precision, so they stay on the host.
 */
public final class ScannerDeviceScreen implements PackedScreen {
  /** While the list has no cut-off, the host takes so many designs at a time. */
  private static final int FIRST_DESIGNS = 16;
  /** A launch has at most so many times the designs before it, so about as many times the list's length survive. */
  private static final int GROWTH = 4;

  private final Problem problem;
  private final ScannerStages stages;
  private final ScannerScreen host;
  /** The control where the list has none of this length. */
  private final Design rests;
  private long seen;

  /** The problem must be one that this {@link #serves}. */
  public ScannerDeviceScreen(Problem problem, DeviceQueue queue) {
    this.problem = problem;
    ScannerKernels kernels = new ScannerKernels(problem);
    stages = new ScannerStages(kernels, kernels.stages(queue.isGpu()), queue);
    host = new ScannerScreen(problem);
    rests = Design.of(new byte[problem.n()]);
    // Some drivers finish compiling only at the first launch.
    stages.survivors(List.of(pack(rests)), 1, 0, Double.POSITIVE_INFINITY, number -> rests);
  }

  /** Whether a device can screen this problem. */
  public static boolean serves(Problem problem) {
    return new ScannerKernels(problem).serve();
  }

  @Override
  public int grain() {
    return stages.width();
  }

  @Override
  public void offer(PackedDesigns batch, IntToLongFunction ordinals, BestDesigns best) {
    int capacity = stages.capacity(2 * batch.stride());
    for (int from = 0; from < batch.size(); ) {
      int first = from;
      from += nextCount(batch.size() - from, capacity, best);
      PackedDesigns part = batch.slice(first, from);
      screen(new Part(part.size(), part::get, i -> ordinals.applyAsLong(first + i), part, 0), best);
    }
  }

  /** A worker whose unit i is candidate i. The candidates must be the problem's. */
  public Worker<Counts> drawing(FreeCandidates candidates, BestDesigns best) {
    return new Worker<>() {
      @Override
      public Counts run(long from, long to) {
        for (long next = from; next < to; ) {
          long first = next;
          int count = nextCount(to - first, stages.capacity(1), best);
          screen(new Part(count, i -> candidates.apply(first + i), i -> first + i, null, candidates.counter(first - 1)),
              best);
          next += count;
        }
        return Counts.of(to - from);
      }

      @Override
      public long grain() {
        return stages.width();
      }
    };
  }

  /** The designs of a launch after the control: these uploads, or else those drawn after this counter. */
  private record Part(int count, IntFunction<Design> designs, IntToLongFunction ordinals,
      @Nullable PackedDesigns uploads, long counter) {}

  private int nextCount(long left, int capacity, BestDesigns best) {
    long wanted = Double.isFinite(best.cutoff().value()) ? Math.max(FIRST_DESIGNS, GROWTH * seen) : FIRST_DESIGNS;
    return (int) Math.min(left, Math.min(wanted, capacity - 1));
  }

  private void screen(Part part, BestDesigns best) {
    Optional<BestDesigns.Entry> last = best.last().filter(entry -> Double.isFinite(entry.rank().value()));
    int[] kept = last.map(entry -> survivors(part, entry)).orElseGet(() -> IntStream.range(0, part.count()).toArray());
    for (int from = 0; from < kept.length; from += host.capacity()) {
      int[] some = Arrays.copyOfRange(kept, from, Math.min(kept.length, from + host.capacity()));
      host.offer(Arrays.stream(some).mapToObj(part.designs()).toList(),
          Arrays.stream(some).mapToLong(part.ordinals()).toArray(), best);
    }
    seen += part.count();
  }

  private int[] survivors(Part part, BestDesigns.Entry last) {
    boolean controlled = last.design().length() == problem.n();
    Design control = controlled ? last.design() : rests;
    PackedDesigns uploads = part.uploads();
    int[] numbers = stages.survivors(uploads == null ? List.of(pack(control)) : List.of(pack(control), uploads),
        1 + part.count(), part.counter(), last.rank().ceiling(),
        number -> number == 0 ? control : part.designs().apply(number - 1));
    if (controlled && Arrays.binarySearch(numbers, 0) < 0) {
      throw stages.disagreement("whether a design reaches the cut-off");
    }
    return Arrays.stream(numbers).filter(number -> number > 0).map(number -> number - 1).toArray();
  }

  private PackedDesigns pack(Design design) {
    return PackedDesigns.of(problem.n(), problem.model().types(), List.of(design));
  }
}
