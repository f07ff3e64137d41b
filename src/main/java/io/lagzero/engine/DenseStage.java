package io.lagzero.engine;

/** A vendor's library for batches of matrices that kernels have built in the device's memory. */
public interface DenseStage {
  /** Some batched routines use a dimension of the grid that ends here. */
  int MOST_MATRICES = 65_535;

  /**
   * Replaces each matrix by its LU factors, without pivoting. The matrices hold doubles in column-major order, and lie
   * one after another from the start of the buffer.
   *
   * @param invert whether to write their inverses behind them. One with a zero pivot gets none.
   * @return false if the library failed, and has been {@linkplain #retire retired}
   * @throws DeviceException.OutOfMemory if a smaller batch may work
   */
  boolean factor(DeviceBuffer matrices, int order, int count, boolean invert);

  /** Tells the user why the library is no longer used. Its queue works on, and no longer offers it. */
  void retire(String reason);
}
