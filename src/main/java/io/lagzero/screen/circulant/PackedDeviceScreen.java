package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.KernelSource;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedScreen;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/** Uploads bit-packed hrf and contrast designs as they are, and has the {@link DeviceScreen} take them. */
public final class PackedDeviceScreen implements PackedScreen {
  private static final int GROUP = 64;

  private record Uploaded(SequenceShape shape, PackedDesigns batch, IntToLongFunction ordinals)
      implements DeviceScreen.Candidates {
    @Override
    public int items(int from, int to) {
      return to - from;
    }

    @Override
    public long[] planes(int number) {
      long[] planes = new long[batch.stride()];
      shape.planesOf(batch, number, planes);
      return planes;
    }

    @Override
    public Design design(int number) {
      return batch.get(number);
    }

    @Override
    public long ordinal(int number) {
      return ordinals.applyAsLong(number);
    }
  }

  private final SequenceShape shape;
  private final DeviceQueue queue;
  private final DeviceScreen screen;

  public PackedDeviceScreen(Problem problem, DeviceQueue queue) {
    StageSources sources = sources(problem, queue.isGpu());
    this.shape = sources.shape();
    this.queue = queue;
    this.screen = new DeviceScreen(problem, new StageKernels(queue, sources, RayleighVectors.table(problem)),
        source(problem, queue.isGpu()));
    screen.warmUp(upload(PackedDesigns.of(shape.n(), shape.planes(), List.of(Design.of(shape.n(), i -> 1))), i -> i));
  }

  static StageSources sources(Problem problem, boolean gpu) {
    return new StageSources(SequenceShape.of(problem), "packed_candidates.h", Map.of(), gpu);
  }

  static KernelSource source(Problem problem, boolean gpu) {
    return sources(problem, gpu).first("packed.cl", RayleighVectors.count(problem), GROUP);
  }

  @Override
  public void offer(PackedDesigns batch, IntToLongFunction ordinals, BestDesigns best) {
    screen.offer(upload(batch, ordinals), 0, batch.size(), best);
  }

  /** The designs of a batch that survive every stage, in no order. */
  int[] survivors(PackedDesigns batch, Thresholds thresholds) {
    return screen.survivors(upload(batch, i -> i), 0, batch.size(), thresholds);
  }

  private Uploaded upload(PackedDesigns batch, IntToLongFunction ordinals) {
    DeviceBuffer buffer = screen.uploaded();
    buffer.reserve(2L * batch.size() * batch.stride());
    buffer.write(0, batch.array(), batch.offset(), batch.size() * batch.stride());
    return new Uploaded(shape, batch, ordinals);
  }

  @Override
  public void compileAhead() {
    screen.compileAhead();
  }

  @Override
  public int grain() {
    return Math.min(screen.firstItems(), capacity());
  }

  @Override
  public int capacity() {
    return Uploads.capacity(queue, 2 * shape.planes() * shape.words());
  }
}
