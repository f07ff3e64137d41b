package io.lagzero.screen.circulant;

/** Levinson's recursion on a device: kernels/toeplitz.cl. */
final class ToeplitzStage implements DeviceStage {
  private final StageKernels kernels;

  ToeplitzStage(StageKernels kernels) {
    this.kernels = kernels;
  }

  @Override
  public void compile() {
    kernels.get(kernels.sources.toeplitz());
  }

  @Override
  public boolean run(SurvivorLists lists, StageTest test) {
    if (test == StageTest.TRACE) {
      return false; // The first stage has tested this matrix's trace exactly.
    }
    int lanes = kernels.sources.lanes();
    int items = (lists.length() + lanes - 1) / lanes;
    lists.launch(kernels.get(kernels.sources.toeplitz()), items, 0, lists.length(), test);
    return true;
  }
}
