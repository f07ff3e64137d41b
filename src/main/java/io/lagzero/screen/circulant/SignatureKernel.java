package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Signature;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import java.nio.IntBuffer;
import java.util.List;

/** Drives kernels/signature.cl: uploads ranges of a batch as they are packed, and fills those of a table. */
final class SignatureKernel implements Worker<Counts> {
  private static final int GROUP = 64;

  private final Problem problem;
  private final PackedDesigns designs;
  private final SignatureTable table;
  private final DeviceQueue queue;
  private final Kernel kernel;
  private final DeviceBuffer in;
  private final DeviceBuffer out;

  SignatureKernel(Problem problem, PackedDesigns designs, SignatureTable table, DeviceQueue queue) {
    this.problem = problem;
    this.designs = designs;
    this.table = table;
    this.queue = queue;
    kernel = queue.compile(source(problem), new int[0]);
    in = queue.buffer();
    out = queue.buffer();
    kernel.launch(0, new long[] {0}, in, out); // Some drivers finish compiling only at the first launch.
  }

  static KernelSource source(Problem problem) {
    return new KernelSource(List.of("sequence.h", "packed_candidates.h", "signature.cl"),
        SequenceShape.of(problem).defines(), GROUP);
  }

  @Override
  public Counts run(long from, long to) {
    PackedDesigns part = designs.slice((int) from, (int) to);
    int count = part.size();
    in.reserve(2L * count * part.stride());
    out.reserve((long) count * table.fields.length);
    in.write(0, part.array(), part.offset(), count * part.stride());
    kernel.launch(count, new long[] {count}, in, out);
    out.read(0, count * table.fields.length, bytes -> {
      IntBuffer words = bytes.asIntBuffer();
      for (int[] field : table.fields) {
        words.get(field, (int) from, count);
      }
    });
    check((int) to - 1);
    return Counts.of(count);
  }

  private void check(int index) {
    Signature expected = problem.model().signature(designs.get(index), problem.k());
    if (!table.signature(index).equals(expected)
        || !table.scaledTraceOfSquare(index).equals(expected.scaledTraceOfSquare())) {
      throw new DisagreementException(
          queue.deviceName() + " and the CPU disagree about a signature; run `lagzero selftest`");
    }
  }

  @Override
  public long grain() {
    return queue.width();
  }

  @Override
  public long capacity() {
    return Uploads.capacity(queue, 2 * designs.stride() + table.fields.length);
  }
}
