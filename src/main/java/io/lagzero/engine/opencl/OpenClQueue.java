package io.lagzero.engine.opencl;

import io.lagzero.engine.DenseStage;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Threads;
import io.lagzero.engine.dense.CpuDense;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;

/** A stream of work on an OpenCL device. */
final class OpenClQueue implements DeviceQueue {
  private static final int GPU_ITEMS_A_UNIT = 1024;
  private static final int CPU_ITEMS_A_UNIT = 256;

  private final OpenClDevice device;
  private final List<Program> programs = new ArrayList<>();
  private ExecutorService launcher = Threads.dedicated();
  private boolean failed;

  OpenClQueue(OpenClDevice device) {
    this.device = device;
  }

  @Override
  public String deviceName() {
    return device.name();
  }

  @Override
  public boolean isGpu() {
    return device.isGpu();
  }

  @Override
  public int width() {
    return device.facts().units() * (isGpu() ? GPU_ITEMS_A_UNIT : CPU_ITEMS_A_UNIT);
  }

  @Override
  public Kernel compile(KernelSource source, int[] table) {
    Program program = device.borrow(source);
    programs.add(program);
    int[] fixed = table.clone();
    return (items, args, in, out) -> {
      int groups = Kernel.groups(items, source.groupSize());
      if ((long) Integer.BYTES * Math.max(in.length, out.length)
          > Math.min(Integer.MAX_VALUE, device.facts().largestBuffer())) {
        throw new DeviceException.OutOfMemory("a batch is larger than the device's largest buffer");
      }
      check(CompletableFuture.supplyAsync(() -> program.launch(groups, args, fixed, in, out), launcher).join());
    };
  }

  private void check(int status) {
    if (status == 0) {
      return;
    }
    // After an error Aparapi also unpins arrays that it never pinned, which spoils the thread's count of pins.
    launcher.shutdown();
    launcher = Threads.dedicated();
    failed = true;
    throw switch (status) {
      case -4 -> new DeviceException.OutOfMemory("CL_MEM_OBJECT_ALLOCATION_FAILURE");
      case -6 -> new DeviceException.OutOfMemory("CL_OUT_OF_HOST_MEMORY");
      case -61 -> new DeviceException.OutOfMemory("CL_INVALID_BUFFER_SIZE");
      default -> new DeviceException("a launch gave the OpenCL error " + status);
    };
  }

  @Override
  public DenseStage dense() {
    return CpuDense.INSTANCE;
  }

  @Override
  public void close() {
    launcher.shutdown();
    programs.forEach(failed ? Program::close : device::giveBack);
    programs.clear();
  }
}
