package io.lagzero.engine;

import java.util.List;

/** A kernel with its table and buffers, which is the same on every back end. A back end supplies the {@link Grid}. */
public final class BoundKernel implements Kernel {
  /** Runs groups of a compiled kernel to their end. */
  @FunctionalInterface
  public interface Grid {
    /** The buffers are the parameters of {@code LZ_KERNEL}, and none is empty. */
    void run(int groups, List<DeviceBuffer> parameters);
  }

  private final Grid grid;
  private final int groupSize;
  private final LaunchSizes sizes;
  private final DeviceBuffer scalars;
  private final DeviceBuffer fixed;
  private final DeviceBuffer input;
  private final DeviceBuffer output;
  private final DeviceBuffer unused;

  /** Uploads the table. Each launch is counted in {@code sizes}. */
  public BoundKernel(DeviceQueue queue, int groupSize, int[] table, LaunchSizes sizes, Grid grid) {
    this.grid = grid;
    this.groupSize = groupSize;
    this.sizes = sizes;
    scalars = queue.buffer();
    fixed = queue.lastingBuffer();
    input = queue.buffer();
    output = queue.buffer();
    unused = queue.buffer();
    upload(table, fixed);
  }

  @Override
  public void launch(int items, long[] args, DeviceBuffer in, DeviceBuffer out, DeviceBuffer work) {
    if (in == out || in == work || out == work) {
      throw new IllegalArgumentException("a kernel needs three different buffers");
    }
    int groups = Kernel.groups(items, groupSize);
    scalars.reserve(2L * args.length);
    scalars.write(0, args, 0, args.length);
    List<DeviceBuffer> parameters = List.of(scalars, fixed, in, out, work);
    parameters.forEach(buffer -> buffer.reserve(1));
    grid.run(groups, parameters);
    sizes.add(items);
  }

  @Override
  public void launch(int items, long[] args, DeviceBuffer in, DeviceBuffer out) {
    launch(items, args, in, out, unused);
  }

  @Override
  public void launch(int items, long[] args, int[] in, int[] out) {
    upload(in, input);
    upload(out, output);
    launch(items, args, input, output);
    output.read(0, out, 0, out.length);
  }

  private static void upload(int[] values, DeviceBuffer buffer) {
    buffer.reserve(values.length);
    buffer.write(0, values, 0, values.length);
  }
}
