package io.lagzero.screen.circulant;

/** A stage of the {@link DeviceScreen} after the first. It compiles its kernels when it first runs. */
interface DeviceStage {
  /**
   * Writes to the next list the entries of the current one that pass a test.
   *
   * @return false if it cannot apply that test, which leaves the next list without meaning
   */
  boolean run(SurvivorLists lists, StageTest test);

  /** Compiles its kernel now. */
  void compile();
}
