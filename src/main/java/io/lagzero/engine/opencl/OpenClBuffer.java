package io.lagzero.engine.opencl;

import com.sun.jna.Pointer;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Memory on an OpenCL device. Transfers map it, which copies nothing where the device shares the host's memory. */
final class OpenClBuffer implements DeviceBuffer {
  // From CL/cl.h.
  private static final long READ_WRITE = 1;
  private static final long MAP_READ = 1;
  private static final long MAP_WRITE_INVALIDATE_REGION = 4;
  private static final int BLOCKING = 1;

  private final OpenClQueue queue;
  private @Nullable Pointer memory;
  private long capacity;

  OpenClBuffer(OpenClQueue queue) {
    this.queue = queue;
  }

  @Override
  public void reserve(long words) {
    if (words <= capacity) {
      return;
    }
    long most = queue.device().facts().largestBuffer() / Integer.BYTES;
    long wanted = capacity == 0 ? words : Math.min(most, words + words / 4);
    queue.perform(() -> {
      if (words > most) {
        throw new DeviceException.OutOfMemory("a batch is larger than the device's largest buffer");
      }
      free();
      memory = OpenCl.create("clCreateBuffer", queue.device().context(), READ_WRITE, bytes(wanted), 0L);
      capacity = wanted;
    });
  }

  @Override
  public long words() {
    return capacity;
  }

  @Override
  public void clear(long at, long words) {
    perform(at, words, () -> OpenCl.call("clEnqueueFillBuffer", queue.handle(), handle(), new int[1], bytes(1),
        bytes(at), bytes(words), 0, 0L, 0L));
  }

  @Override
  public void write(long at, int words, Consumer<ByteBuffer> fill) {
    map(MAP_WRITE_INVALIDATE_REGION, at, words, fill);
  }

  @Override
  public void read(long at, int words, Consumer<ByteBuffer> use) {
    map(MAP_READ, at, words, use);
  }

  private void map(long access, long at, int words, Consumer<ByteBuffer> user) {
    perform(at, words, () -> {
      if (bytes(words) > Integer.MAX_VALUE) {
        throw new DeviceException.OutOfMemory("a batch is larger than 2 GiB");
      }
      Pointer mapped = OpenCl.create("clEnqueueMapBuffer", queue.handle(), handle(), BLOCKING, access, bytes(at),
          bytes(words), 0, 0L, 0L);
      try {
        user.accept(mapped.getByteBuffer(0, bytes(words)).order(ByteOrder.nativeOrder()));
      } finally {
        OpenCl.call("clEnqueueUnmapMemObject", queue.handle(), handle(), mapped, 0, 0L, 0L);
      }
    });
  }

  /** Kernels run in a command queue of Aparapi's, so a transfer must be over before the call returns. */
  private void perform(long at, long words, Runnable work) {
    Objects.checkFromIndexSize(at, words, capacity);
    if (words > 0) {
      queue.perform(() -> {
        work.run();
        OpenCl.call("clFinish", queue.handle());
      });
    }
  }

  Pointer handle() {
    return Objects.requireNonNull(memory);
  }

  void free() {
    if (memory != null) {
      OpenCl.release("clReleaseMemObject", memory);
    }
    memory = null;
    capacity = 0;
  }

  private static long bytes(long words) {
    return Integer.BYTES * words;
  }
}
