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

  /** A worker for one queue of a device. It compiles its kernels here, outside the measured time. */
  Worker<R> onDevice(DeviceQueue queue);
}
