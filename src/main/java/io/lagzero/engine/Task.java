package io.lagzero.engine;

/**
 * Work that is cut into numbered units, and that every back end can do with the same outcome.
 *
 * @param <R> the outcome of a range of units
 */
public interface Task<R> {
  /** A worker that uses the reference code alone. */
  Worker<R> onReference();

  /** A worker for one CPU thread. */
  Worker<R> onCpu();

  /**
   * A worker for one queue of a device. It compiles its kernels here, outside the measured time. Under {@code auto}
   * another thread calls this, while the CPU's workers run.
   */
  Worker<R> onDevice(DeviceQueue queue);

  /** Whether a device can do this work exactly. If not, it runs on all cores under every back end. */
  default boolean runsOnDevice() {
    return true;
  }

  /** Whether this device can. If none can, the work runs on all cores. */
  default boolean suits(DeviceQueue queue) {
    return true;
  }

  /** Whether workers for the CPU may run beside those for devices, as they do under {@code auto}. */
  default boolean sharesWithCpu() {
    return true;
  }

  /** The most workers that one device may have. */
  default int mostQueues() {
    return Integer.MAX_VALUE;
  }

  /**
   * Whether a device's worker spends most of its time on the host. A GPU then gets a queue for each CPU thread, and
   * not just two, so that it is not slower than the cores that it leaves idle.
   */
  default boolean isHostBound() {
    return false;
  }
}
