package io.lagzero.screen.circulant;

import io.lagzero.engine.DenseStage;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.KernelSource;

/**
 * Has cuBLAS factor the Gram matrices of contrast designs. kernels/contrast_batch.cl builds them in the device's memory
 * and judges the results there, so none passes through the host. Every batch ends with a matrix whose factors are
 * known. If cuBLAS fails or gets that one wrong, it is retired, and the device goes on without it.
 */
final class CublasStage {
  private final StageKernels kernels;
  private final DeviceBuffer matrices;
  private final int order;
  /** The most designs in a batch. It halves when memory runs out. */
  private int most;

  CublasStage(StageKernels kernels) {
    this.kernels = kernels;
    this.matrices = kernels.queue.buffer();
    this.order = 2 * kernels.sources.shape().k();
    this.most = (int) Math.min(DenseStage.MOST_MATRICES, kernels.queue.mostWords() / words(1)) - 1;
  }

  /** The room for so many matrices of doubles and their inverses. */
  private long words(int count) {
    return 4L * order * order * count;
  }

  /** As {@link DeviceStage#run}. */
  boolean run(SurvivorLists lists, StageTest test) {
    while (most > 0 && test != StageTest.TRACE) {
      try {
        return kernels.queue.dense().map(dense -> runBatches(dense, lists, test)).orElse(false);
      } catch (DeviceException.OutOfMemory e) {
        most = Math.min(most, lists.length()) / 2;
      }
    }
    return false;
  }

  private boolean runBatches(DenseStage dense, SurvivorLists lists, StageTest test) {
    lists.clearNext();
    boolean working = true;
    for (int from = 0; from < lists.length() && working; from += most) {
      working = runBatch(dense, lists, from, Math.min(lists.length(), from + most), test);
    }
    return working;
  }

  private boolean runBatch(DenseStage dense, SurvivorLists lists, int from, int to, StageTest test) {
    int count = to - from + 1;
    KernelSource builder = kernels.sources.contrastBatch(false);
    matrices.reserve(words(count));
    lists.clearKnownAnswer();
    lists.launch(kernels.get(builder), count * builder.groupSize(), from, to, test, matrices);
    if (!dense.factor(matrices, order, count, test == StageTest.INVERSE_TRACE)) {
      return false;
    }
    lists.launch(kernels.get(kernels.sources.contrastBatch(true)), count, from, to, test, matrices);
    boolean right = lists.nextHeader().knownAnswer();
    if (!right) {
      dense.retire("it gave a wrong answer in the known-answer test of a batch");
    }
    return right;
  }
}
