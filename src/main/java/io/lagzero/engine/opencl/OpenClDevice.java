package io.lagzero.engine.opencl;

import com.aparapi.device.OpenCLDevice;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.KernelSource;
import java.util.ArrayDeque;
import java.util.Deque;

/** An OpenCL device, with the programs that its last queues used. */
final class OpenClDevice implements Device {
  /** Each program has a context of its own, which takes memory on a GPU, so few are kept. */
  private static final int KEPT = 4;

  /** What the driver says of a device. */
  record Facts(OpenCLDevice handle, String name, boolean gpu, String driver, int units,
      long memory, long largestBuffer) {}

  private final int number;
  private final Facts facts;
  private final Deque<Program> idle = new ArrayDeque<>();

  OpenClDevice(int number, Facts facts) {
    this.number = number;
    this.facts = facts;
  }

  Facts facts() {
    return facts;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public String name() {
    return facts.name();
  }

  @Override
  public boolean isGpu() {
    return facts.gpu();
  }

  @Override
  public String details() {
    return (isGpu() ? "GPU, " : "CPU, ") + facts.units() + " compute units, " + (facts.memory() >> 20) + " MiB, "
        + facts.driver();
  }

  /** Every queue costs a context. A CPU's kernels already take all the cores. */
  @Override
  public int mostQueues() {
    return isGpu() ? 8 : 2;
  }

  @Override
  public DeviceQueue openQueue() {
    return new OpenClQueue(this);
  }

  /** A program for one queue alone. The driver caches its compilations on disk. */
  synchronized Program borrow(KernelSource source) {
    for (Program program : idle) {
      if (program.source().equals(source)) {
        idle.remove(program);
        return program;
      }
    }
    return Program.build(facts, source);
  }

  synchronized void giveBack(Program program) {
    idle.addFirst(program);
    if (idle.size() > KEPT) {
      idle.removeLast().close();
    }
  }

  @Override
  public synchronized void close() {
    idle.forEach(Program::close);
    idle.clear();
  }
}
