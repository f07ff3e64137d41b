package io.lagzero.engine;

/**
 * A compiled kernel. All kernels have the parameters of {@code LZ_KERNEL} in kernels/portable.h. Whole groups are
 * launched, at least one, so a kernel must ignore the work items beyond those that were wanted.
 */
public interface Kernel {
  /**
   * Runs the kernel on three different buffers of its queue, and waits for it. Only {@code args} is copied.
   *
   * @param items the work items wanted
   * @param args a few scalars
   * @param in what the kernel reads
   * @param out what the kernel reads and writes
   * @param work more that it reads and writes
   */
  void launch(int items, long[] args, DeviceBuffer in, DeviceBuffer out, DeviceBuffer work);

  /** Runs a kernel that does not use {@code work}. */
  void launch(int items, long[] args, DeviceBuffer in, DeviceBuffer out);

  /** Uploads both arrays, which may be empty, runs the kernel, and downloads {@code out}. */
  void launch(int items, long[] args, int[] in, int[] out);

  /** The groups that are launched for so many work items. */
  static int groups(int items, int groupSize) {
    if (items < 0 || items > Integer.MAX_VALUE - groupSize) {
      throw new IllegalArgumentException("cannot launch " + items + " work items");
    }
    return Math.max(1, (items + groupSize - 1) / groupSize);
  }
}
