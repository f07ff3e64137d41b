package io.lagzero.engine.cuda;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;

/** Device memory with a pinned twin on the host, so that several copies can be enqueued before one wait. */
final class StagedBuffer {
  private final CUstream stream;
  private final Allocation device;
  private final Allocation host;

  StagedBuffer(CUstream stream, Allocation device, Allocation host) {
    this.stream = stream;
    this.device = device;
    this.host = host;
  }

  /** Makes room for so many bytes. The content is lost if the buffer grows. */
  void reserve(long bytes) {
    host.reserve(bytes);
    device.reserve(bytes);
  }

  /** Lets {@code fill} write so many bytes, and enqueues their copy to the device. */
  void upload(long bytes, Consumer<ByteBuffer> fill) {
    reserve(bytes);
    if (bytes > 0) {
      fill.accept(staged());
      Calls.check("cuMemcpyHtoDAsync", JCudaDriver.cuMemcpyHtoDAsync(onDevice(), host.pointer(), bytes, stream));
    }
  }

  void upload(int[] values) {
    upload((long) Integer.BYTES * values.length, bytes -> bytes.asIntBuffer().put(values));
  }

  /** Enqueues a copy to the host. Once the stream has done it, {@link #staged} holds the bytes. */
  void download(long bytes) {
    if (bytes > 0) {
      Calls.check("cuMemcpyDtoHAsync", JCudaDriver.cuMemcpyDtoHAsync(host.pointer(), onDevice(), bytes, stream));
    }
  }

  ByteBuffer staged() {
    return host.view(host.capacity());
  }

  CUdeviceptr onDevice() {
    return device.pointer();
  }

  /** The device address, for the arrays of pointers that cuBLAS takes. */
  long address() {
    return device.address();
  }
}
