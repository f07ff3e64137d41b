package io.lagzero.engine;

/**
 * Does ranges of a task's units, on one thread. A range that ends in a {@link DeviceException} is done again, so
 * whatever must be counted once goes into the outcome and not into shared state.
 *
 * @param <R> the outcome of a range of units
 */
@FunctionalInterface
public interface Worker<R> {
  /** Does the units from {@code from} up to, but without, {@code to}. */
  R run(long from, long to);

  /** Compiles what it would otherwise compile at first need, for a caller that has the time now. */
  default void compileAhead() {}

  /** The size of the first range, and the least that is worth a call. */
  default long grain() {
    return 1;
  }

  /** The most units that one call may be given. */
  default long capacity() {
    return Long.MAX_VALUE;
  }
}
