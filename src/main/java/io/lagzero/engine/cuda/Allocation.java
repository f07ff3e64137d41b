package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** Memory from the driver, on the device or pinned on the host. It grows as needed. */
final class Allocation {
  private static final int LEAST = 256;
  /** A Java buffer shows pinned memory, and counts its bytes in an int. */
  private static final int MOST_PINNED = 1 << 30;

  private final boolean pinned;
  private CUdeviceptr pointer = new CUdeviceptr();
  private long capacity;

  private Allocation(boolean pinned) {
    this.pinned = pinned;
  }

  static Allocation onDevice() {
    return new Allocation(false);
  }

  static Allocation pinned() {
    return new Allocation(true);
  }

  long capacity() {
    return capacity;
  }

  /** Makes room for so many bytes. The content is lost if it grows. */
  void reserve(long bytes) {
    if (bytes <= capacity && capacity > 0) {
      return;
    } else if (pinned && bytes > MOST_PINNED) {
      throw new DeviceException.OutOfMemory("a batch is larger than 1 GiB");
    }
    // Freeing memory stalls every stream, so what grows gets some to spare.
    long wanted = Math.max(LEAST, capacity == 0 ? bytes : bytes + bytes / 4);
    free();
    pointer = new CUdeviceptr();
    if (pinned) {
      Calls.check("cuMemAllocHost", JCudaDriver.cuMemAllocHost(pointer, wanted));
    } else {
      Calls.check("cuMemAlloc", JCudaDriver.cuMemAlloc(pointer, wanted));
    }
    capacity = wanted;
  }

  CUdeviceptr pointer() {
    return pointer;
  }

  /** The first bytes of pinned memory. */
  ByteBuffer view(long bytes) {
    return pointer.getByteBuffer(0, bytes).order(ByteOrder.nativeOrder());
  }

  long address() {
    return new Address(pointer).value();
  }

  void free() {
    if (capacity > 0 && pinned) {
      Calls.freed("cuMemFreeHost", JCudaDriver.cuMemFreeHost(pointer));
    } else if (capacity > 0) {
      Calls.freed("cuMemFree", JCudaDriver.cuMemFree(pointer));
    }
    capacity = 0;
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
