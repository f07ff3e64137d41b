package io.lagzero.engine.opencl;

import com.aparapi.device.OpenCLDevice;
import com.sun.jna.Pointer;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.LaunchSizes;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** An OpenCL device, with the context that its queues share and the programs that the last of them used. */
final class OpenClDevice implements Device {
  private static final int KEPT = 16;

  /** What the driver says of a device. */
  record Facts(OpenCLDevice handle, String name, boolean gpu, String driver, int units,
      long memory, long largestBuffer, int sharedBytes, boolean doubles) {
    /** The driver's own handle. */
    Pointer id() {
      return new Pointer(handle.getDeviceId());
    }
  }

  private final int number;
  private final Facts facts;
  private final Deque<Program> idle = new ArrayDeque<>();
  private final LaunchSizes launches = new LaunchSizes();
  private @Nullable Pointer context;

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

  /** A CPU's kernels already take all the cores. */
  @Override
  public int mostQueues() {
    return isGpu() ? 8 : 2;
  }

  @Override
  public LaunchSizes launches() {
    return launches;
  }

  @Override
  public DeviceQueue openQueue() {
    return new OpenClQueue(this);
  }

  synchronized Pointer context() {
    if (context == null) {
      context = OpenCl.create("clCreateContext", 0L, 1, new Pointer[] {facts.id()}, 0L, 0L);
    }
    return context;
  }

  /** A program for one queue alone. The driver caches its compilations on disk. */
  synchronized Program borrow(KernelSource source) {
    for (Program program : idle) {
      if (program.source().equals(source)) {
        idle.remove(program);
        return program;
      }
    }
    return Program.build(facts, context(), source);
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
    if (context != null) {
      OpenCl.release("clReleaseContext", context);
      context = null;
    }
  }
}
