package io.lagzero.screen.circulant;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import java.util.List;
import java.util.Map;

/** Drives kernels/signature.cl: uploads a batch of designs, and gets the signature and traces of each. */
final class SignatureKernel {
  /** The 32-bit words that one launch may move, in and out together. */
  private static final int MOST_WORDS = 1 << 22;

  private final Model model;
  private final SequenceShape shape;
  private final String device;
  private final Kernel kernel;
  private int[] in = new int[0];
  private SignatureTable table;

  SignatureKernel(Problem problem, DeviceQueue queue) {
    this.shape = SequenceShape.of(problem);
    this.model = problem.model();
    this.device = queue.deviceName();
    this.kernel = queue.compile(source(problem), new int[0]);
    this.table = new SignatureTable(shape, 0);
    compute(List.of(Design.of(shape.n(), point -> 1))); // Some drivers finish compiling only at the first launch.
  }

  static KernelSource source(Problem problem) {
    return SequenceShape.of(problem).source("signature.cl", Map.of());
  }

  /** The most designs in a batch. */
  static int capacity(SequenceShape shape) {
    return Integer.highestOneBit(MOST_WORDS / (inputWords(shape) + SignatureTable.width(shape)));
  }

  private static int inputWords(SequenceShape shape) {
    return 2 * shape.planes() * shape.words();
  }

  /** The result is good until the next call. */
  SignatureTable compute(List<Design> batch) {
    int count = batch.size();
    // Word w of design i is at w * stride + i, so neighbouring work items touch neighbouring words.
    int stride = Integer.highestOneBit(2 * count - 1);
    if (table.size() != stride) {
      in = new int[stride * inputWords(shape)];
      table = new SignatureTable(shape, stride);
    }
    long[] planes = new long[shape.planes() * shape.words()];
    for (int i = 0; i < count; i++) {
      shape.pack(batch.get(i), planes);
      for (int w = 0; w < planes.length; w++) {
        in[2 * w * stride + i] = (int) planes[w];
        in[(2 * w + 1) * stride + i] = (int) (planes[w] >>> Integer.SIZE);
      }
    }
    kernel.launch(count, new long[] {count, stride}, in, table.fields);
    Signature last = model.signature(batch.get(count - 1), shape.k());
    if (!table.signature(count - 1).equals(last)
        || !table.scaledTraceOfSquare(count - 1).equals(last.scaledTraceOfSquare())) {
      throw new DisagreementException(device + " and the CPU disagree about a signature; run `lagzero selftest`");
    }
    return table;
  }
}
