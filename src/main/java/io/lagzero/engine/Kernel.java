package io.lagzero.engine;

/** A compiled kernel. All kernels have the parameters of {@code LZ_KERNEL} in kernels/portable.h. */
public interface Kernel {
  /**
   * Runs the kernel and waits for it. Arrays may be empty. Using the same arrays again saves allocations.
   *
   * @param items the work items wanted; whole groups are launched, at least one, so the kernel must ignore the surplus
   * @param args a few scalars
   * @param in what the kernel reads
   * @param out what the kernel reads and writes: copied to the device before the launch, and back after it
   */
  void launch(int items, long[] args, int[] in, int[] out);

  /** The groups that are launched for so many work items. */
  static int groups(int items, int groupSize) {
    if (items < 0 || items > Integer.MAX_VALUE - groupSize) {
      throw new IllegalArgumentException("cannot launch " + items + " work items");
    }
    return Math.max(1, (items + groupSize - 1) / groupSize);
  }
}
