package io.lagzero.engine.opencl;

import com.sun.jna.Pointer;
import io.lagzero.engine.BoundKernel;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stream of work on an OpenCL device. */
final class OpenClQueue implements DeviceQueue {
  private static final int GPU_ITEMS_A_UNIT = 1024;
  private static final int CPU_ITEMS_A_UNIT = 256;

  private final OpenClDevice device;
  private final List<Program> programs = new ArrayList<>();
  private final List<OpenClBuffer> scratch = new ArrayList<>();
  private final List<OpenClBuffer> lasting = new ArrayList<>();
  private @Nullable Pointer handle;
  private boolean failed;

  OpenClQueue(OpenClDevice device) {
    this.device = device;
    handle = OpenCl.create("clCreateCommandQueue", device.context(), device.facts().id(), 0L);
  }

  OpenClDevice device() {
    return device;
  }

  /** The command queue for transfers. */
  Pointer handle() {
    return Objects.requireNonNull(handle, "the queue is closed");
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
  public boolean hasDoubles() {
    return device.facts().doubles();
  }

  @Override
  public int sharedBytes() {
    return device.facts().sharedBytes();
  }

  @Override
  public long mostWords() {
    return Math.min(DeviceQueue.mostWords(device.facts().memory()), device.facts().largestBuffer() / Integer.BYTES);
  }

  @Override
  public DeviceBuffer buffer() {
    return bufferIn(scratch);
  }

  @Override
  public DeviceBuffer lastingBuffer() {
    return bufferIn(lasting);
  }

  private OpenClBuffer bufferIn(List<OpenClBuffer> owned) {
    OpenClBuffer buffer = new OpenClBuffer(this);
    owned.add(buffer);
    return buffer;
  }

  @Override
  public Kernel compile(KernelSource source, int[] table) {
    Program program = device.borrow(source);
    programs.add(program);
    return new BoundKernel(this, source.groupSize(), table, device.launches(), (groups, buffers) -> perform(() ->
        program.launch(groups, buffers.stream().map(buffer -> ((OpenClBuffer) buffer).handle()).toList())));
  }

  /** Does some work. If memory runs out, the scratch buffers go, so that a smaller batch has room. */
  void perform(Runnable work) {
    try {
      work.run();
    } catch (DeviceException e) {
      failed = true;
      if (e instanceof DeviceException.OutOfMemory) {
        scratch.forEach(OpenClBuffer::free);
      }
      throw e;
    }
  }

  @Override
  public void close() {
    programs.forEach(failed ? Program::close : device::giveBack);
    programs.clear();
    scratch.forEach(OpenClBuffer::free);
    lasting.forEach(OpenClBuffer::free);
    if (handle != null) {
      OpenCl.release("clReleaseCommandQueue", handle);
      handle = null;
    }
  }
}
