package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;

/** Device memory with a pinned twin on the host, which asynchronous copies need. It grows as needed. */
final class StagedBuffer {
  private static final int LEAST = 256;

  private final CUstream stream;
  private CUdeviceptr device = new CUdeviceptr();
  private Pointer host = new Pointer();
  private long capacity;

  StagedBuffer(CUstream stream) {
    this.stream = stream;
  }

  /** Makes room for so many bytes. The content is lost if the buffer grows. */
  void reserve(long bytes) {
    if (bytes <= capacity && capacity > 0) {
      return;
    } else if (bytes > Integer.MAX_VALUE / 2) {
      throw new DeviceException.OutOfMemory("a batch is larger than 1 GiB");
    }
    // Freeing memory stalls both streams, so a buffer that grows gets some to spare.
    long wanted = Math.max(LEAST, capacity == 0 ? bytes : bytes + bytes / 4);
    free();
    device = new CUdeviceptr();
    host = new Pointer();
    Calls.check("cuMemAlloc", JCudaDriver.cuMemAlloc(device, wanted));
    int result = JCudaDriver.cuMemAllocHost(host, wanted);
    if (result != 0) {
      Calls.freed("cuMemFree", JCudaDriver.cuMemFree(device));
      Calls.check("cuMemAllocHost", result);
    }
    capacity = wanted;
  }

  /** Lets {@code fill} write so many bytes, and enqueues their copy to the device. */
  void upload(long bytes, Consumer<ByteBuffer> fill) {
    reserve(bytes);
    if (bytes > 0) {
      fill.accept(staged());
      Calls.check("cuMemcpyHtoDAsync", JCudaDriver.cuMemcpyHtoDAsync(device, host, bytes, stream));
    }
  }

  void upload(int[] values) {
    upload((long) Integer.BYTES * values.length, bytes -> bytes.asIntBuffer().put(values));
  }

  /** Enqueues a copy to the host. Once the stream has done it, {@link #staged} holds the bytes. */
  void download(long bytes) {
    if (bytes > 0) {
      Calls.check("cuMemcpyDtoHAsync", JCudaDriver.cuMemcpyDtoHAsync(host, device, bytes, stream));
    }
  }

  ByteBuffer staged() {
    return host.getByteBuffer(0, capacity).order(ByteOrder.nativeOrder());
  }

  CUdeviceptr onDevice() {
    return device;
  }

  /** The device address, for the arrays of pointers that cuBLAS takes. */
  long address() {
    return new Address(device).value();
  }

  void free() {
    if (capacity > 0) {
      capacity = 0;
      Calls.freed("cuMemFree", JCudaDriver.cuMemFree(device));
      Calls.freed("cuMemFreeHost", JCudaDriver.cuMemFreeHost(host));
    }
  }

  /** JCuda shows an address only to a subclass. */
  private static final class Address extends Pointer {
    Address(Pointer pointer) {
      super(pointer);
    }

    long value() {
      return getNativePointer() + getByteOffset();
    }
  }
}
