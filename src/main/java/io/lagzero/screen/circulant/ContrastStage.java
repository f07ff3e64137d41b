package io.lagzero.screen.circulant;

/**
 * Factors the Gram matrices of contrast designs, of order 2K, on a device. kernels/contrast.cl does so where a matrix
 * fits a group's memory. A larger one goes to the {@link CublasStage}. Without cuBLAS the kernel leaves out as many of
 * the K nuisance columns as it must, up to half. That can only raise the information, so it is still lossless.
 */
final class ContrastStage implements DeviceStage {
  /** A work item of a CPU device has 16 matrices on its stack, which at this order take under 1 MB. */
  private static final int MOST_CPU_ORDER = 160;

  private final StageKernels kernels;
  private final CublasStage cublas;
  private final int k;
  private final int order;

  ContrastStage(StageKernels kernels) {
    this.kernels = kernels;
    this.cublas = new CublasStage(kernels);
    this.k = kernels.sources.shape().k();
    int fitting = 2 * k;
    while (fitting > k && !fits(fitting)) {
      fitting--;
    }
    this.order = fitting;
  }

  /** A group holds a triangle, the 4K values that fill it, and a place for each member's share of a sum. */
  private boolean fits(int size) {
    return kernels.sources.gpu()
        ? Float.BYTES * (size * (size + 1) / 2 + 4 * k + kernels.sources.team(size)) <= kernels.queue.sharedBytes()
        : size <= MOST_CPU_ORDER;
  }

  /** What cuBLAS needs is left until a matrix does. */
  @Override
  public void compile() {
    if (order == 2 * k) {
      kernels.get(kernels.sources.contrast(order));
    }
  }

  @Override
  public boolean run(SurvivorLists lists, StageTest test) {
    if (order < 2 * k && cublas.run(lists, test)) {
      return true;
    } else if (2 * order < 3 * k) {
      return false;
    }
    StageSources sources = kernels.sources;
    int teams = (lists.length() + sources.lanes() - 1) / sources.lanes();
    lists.clearNext(); // cuBLAS may have failed halfway.
    lists.launch(kernels.get(sources.contrast(order)), teams * sources.team(order), 0, lists.length(), test);
    return true;
  }
}
