package io.lagzero.screen.values;

import io.lagzero.design.DisagreementException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.screen.circulant.Uploads;

/** Drives a {@link ValueProgram}: uploads designs as they are packed, and gets a value for each. It needs doubles. */
final class ValueKernel implements Evaluator {
  private final String device;
  private final ValueProgram program;
  private final Evaluator host;
  private final int lanes;
  private final int team;
  private final int grain;
  private final int capacity;
  private final Kernel kernel;
  private final DeviceBuffer in;
  private final DeviceBuffer out;

  /** The host's evaluator checks each launch, and need take only one design at a time. */
  ValueKernel(ValueProgram program, Evaluator host, DeviceQueue queue) {
    this.program = program;
    this.host = host;
    PackedDesigns rests = program.rests();
    device = queue.deviceName();
    lanes = ValueProgram.lanes(queue.isGpu());
    team = program.team(queue.isGpu());
    grain = Math.max(1, queue.width() / team) * lanes;
    capacity = Math.min(Uploads.capacity(queue, 2 * rests.stride()), Integer.MAX_VALUE / 2 / team);
    kernel = queue.compile(program.source(queue.isGpu()), program.table());
    in = queue.buffer();
    out = queue.buffer();
    // Some drivers finish compiling only at the first launch.
    evaluate(rests, new double[1], 0);
  }

  @Override
  public void evaluate(PackedDesigns batch, double[] values, int at) {
    int longs = batch.size() * batch.stride();
    in.reserve(2L * longs);
    out.reserve(2L * (ValueProgram.FIRST_VALUE + batch.size()));
    in.write(0, batch.array(), batch.offset(), longs);
    kernel.launch((batch.size() + lanes - 1) / lanes * team, program.args(batch.size()), in, out);
    out.read(2 * ValueProgram.FIRST_VALUE, values, at, batch.size());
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
