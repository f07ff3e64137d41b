package io.lagzero.engine;

import java.util.Optional;

/** One stream of work on one device, used by one thread at a time. Closing it frees all that it allocated. */
public interface DeviceQueue extends AutoCloseable {
  /** The device's name, for messages. */
  String deviceName();

  /** Whether the device is a GPU, and not a CPU behind OpenCL. Kernels see this as {@code LZ_GPU}. */
  boolean isGpu();

  /** About how many work items it takes to keep the whole device busy. */
  int width();

  /** Whether kernels may use {@code double}. They see this as {@code LZ_DOUBLE}. */
  boolean hasDoubles();

  /** The most memory that a group may share. */
  int sharedBytes();

  /** The largest buffer that leaves room for a few more, and for the device's other queues. */
  long mostWords();

  /** That size on a device with so many bytes: a sixteenth of them, and at most 1 GiB. */
  static long mostWords(long memory) {
    return Math.min(memory / 16, 1 << 30) / Integer.BYTES;
  }

  /** An empty buffer. It is emptied again whenever the queue runs out of memory, so that a smaller batch has room. */
  DeviceBuffer buffer();

  /** An empty buffer that keeps its content until the queue is closed. */
  DeviceBuffer lastingBuffer();

  /** Compiles a kernel, or takes it from the cache, and gives it a table that stays the same between launches. */
  Kernel compile(KernelSource source, int[] table);

  /** cuBLAS, if this device has it and it works. The first call loads it. */
  default Optional<DenseStage> dense() {
    return Optional.empty();
  }

  @Override
  void close();
}
