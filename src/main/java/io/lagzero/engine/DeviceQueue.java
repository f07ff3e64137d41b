package io.lagzero.engine;

/** One stream of work on one device, used by one thread at a time. Closing it frees all that it allocated. */
public interface DeviceQueue extends AutoCloseable {
  /** The device's name, for messages. */
  String deviceName();

  /** Whether the device is a GPU, and not a CPU behind OpenCL. Kernels see this as {@code LZ_GPU}. */
  boolean isGpu();

  /** About how many work items it takes to keep the whole device busy. */
  int width();

  /** Compiles a kernel, or takes it from the cache, and gives it a table that stays the same between launches. */
  Kernel compile(KernelSource source, int[] table);

  /** Batched dense algebra: cuBLAS where this device has it, and otherwise the CPU. */
  DenseStage dense();

  @Override
  void close();
}
