package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceBuffer;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** Memory on an NVIDIA GPU. Transfers pass through the pinned memory of its stream. */
final class CudaBuffer implements DeviceBuffer {
  private final CudaStream stream;
  private final Allocation memory;

  CudaBuffer(CudaStream stream, Allocation memory) {
    this.stream = stream;
    this.memory = memory;
  }

  @Override
  public void reserve(long words) {
    if (words > words()) {
      stream.perform(() -> memory.reserve(bytes(words)));
    }
  }

  @Override
  public long words() {
    return memory.capacity() / Integer.BYTES;
  }

  @Override
  public void clear(long at, long words) {
    perform(at, words, () ->
        Calls.check("cuMemsetD32Async", JCudaDriver.cuMemsetD32Async(place(at), 0, words, stream.handle())));
  }

  @Override
  public void write(long at, int words, Consumer<ByteBuffer> fill) {
    Allocation host = stream.staging();
    perform(at, words, () -> {
      host.reserve(bytes(words));
      fill.accept(host.view(bytes(words)));
      Calls.check("cuMemcpyHtoDAsync",
          JCudaDriver.cuMemcpyHtoDAsync(place(at), host.pointer(), bytes(words), stream.handle()));
    });
  }

  @Override
  public void read(long at, int words, Consumer<ByteBuffer> use) {
    Allocation host = stream.staging();
    perform(at, words, () -> {
      host.reserve(bytes(words));
      Calls.check("cuMemcpyDtoHAsync",
          JCudaDriver.cuMemcpyDtoHAsync(host.pointer(), place(at), bytes(words), stream.handle()));
    });
    if (words > 0) {
      use.accept(host.view(bytes(words)));
    }
  }

  CUdeviceptr onDevice() {
    return memory.pointer();
  }

  /** The device address, for the arrays of pointers that cuBLAS takes. */
  long address() {
    return memory.address();
  }

  private void perform(long at, long words, Runnable work) {
    Objects.checkFromIndexSize(at, words, words());
    if (words > 0) {
      stream.perform(work);
    }
  }

  private CUdeviceptr place(long at) {
    return onDevice().withByteOffset(bytes(at));
  }

  private static long bytes(long words) {
    return Integer.BYTES * words;
  }
}
