package io.lagzero.screen.values;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.screen.circulant.SequenceShape;
import io.lagzero.screen.circulant.Uploads;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Drives kernels/values.cl: uploads hrf designs as they are packed, and gets a value for each. It needs doubles. */
final class ValueKernel implements Evaluator {
  /** Under E a work item holds a matrix of order K / 2, which must not outgrow its private memory. */
  private static final int MOST_K_FOR_EIGENVALUES = 64;
  /** The designs of a work item on a CPU device, one to each lane of a vector. A GPU's has one. */
  private static final int CPU_LANES = 4;
  private static final int GPU_GROUP = 64;

  private final String device;
  private final Evaluator host;
  private final int lanes;
  private final int grain;
  private final int capacity;
  private final Kernel kernel;
  private final DeviceBuffer in;
  private final DeviceBuffer out;

  ValueKernel(Problem problem, DeviceQueue queue) {
    int stride = PackedDesigns.wordsPerDesign(problem.n(), 1);
    device = queue.deviceName();
    host = new ToeplitzValues(problem);
    lanes = queue.isGpu() ? 1 : CPU_LANES;
    grain = queue.width() * lanes;
    capacity = Uploads.capacity(queue, 2 * stride);
    kernel = queue.compile(source(problem, queue.isGpu()), new int[0]);
    in = queue.buffer();
    out = queue.buffer();
    // Some drivers finish compiling only at the first launch.
    evaluate(PackedDesigns.wrap(problem.n(), 1, new long[stride]), new double[1], 0);
  }

  static boolean serves(Problem problem) {
    Allowance allows = problem.criterion().allows();
    return ToeplitzValues.serves(problem) && (allows.isPhi(0) || allows.isPhi(1) || allows.byTraces()
        || (allows.isPhi(Double.POSITIVE_INFINITY) && problem.k() <= MOST_K_FOR_EIGENVALUES));
  }

  static KernelSource source(Problem problem, boolean gpu) {
    Allowance allows = problem.criterion().allows();
    Map<String, Integer> defines = new HashMap<>(SequenceShape.of(problem).defines());
    defines.putAll(Map.of("MOST_CONDITION", MOST_CONDITION, "WIDTH", gpu ? 1 : CPU_LANES,
        "BY_INVERSE_TRACE", allows.isPhi(1) ? 1 : 0, "BY_DETERMINANT", allows.isPhi(0) ? 1 : 0,
        "BY_LEAST_EIGENVALUE", allows.isPhi(Double.POSITIVE_INFINITY) ? 1 : 0));
    // A CPU device would keep the private arrays of a whole group at once.
    return new KernelSource(List.of("sequence.h", "packed_candidates.h", "values.cl"), defines, gpu ? GPU_GROUP : 1);
  }

  @Override
  public void evaluate(PackedDesigns batch, double[] values, int at) {
    int longs = batch.size() * batch.stride();
    in.reserve(2L * longs);
    out.reserve(2L * batch.size());
    in.write(0, batch.array(), batch.offset(), longs);
    kernel.launch((batch.size() + lanes - 1) / lanes, new long[] {batch.size()}, in, out);
    out.read(0, values, at, batch.size());
    checkLast(batch, values[at + batch.size() - 1]);
  }

  /** A launch may be too small to meet the reference's sample, and must not pass if it has done nothing. */
  private void checkLast(PackedDesigns batch, double value) {
    double[] expected = new double[1];
    host.evaluate(batch.slice(batch.size() - 1, batch.size()), expected, 0);
    if (!Double.isNaN(value) && !Double.isNaN(expected[0]) && !Evaluator.agree(value, expected[0])) {
      throw new DisagreementException(device + " and the CPU disagree about a value; run `lagzero selftest`");
    }
  }

  @Override
  public int grain() {
    return grain;
  }

  @Override
  public int capacity() {
    return capacity;
  }
}
