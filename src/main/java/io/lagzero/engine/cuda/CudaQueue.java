package io.lagzero.engine.cuda;

import io.lagzero.engine.DenseStage;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.dense.CpuDense;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** A stream of work on an NVIDIA GPU. */
final class CudaQueue implements DeviceQueue {
  private final CudaDevice device;
  private final CudaStream stream;
  private final StagedBuffer scalars;
  private final StagedBuffer input;
  private final StagedBuffer output;
  private @Nullable DenseStage dense;

  CudaQueue(CudaDevice device) {
    this.device = device;
    stream = new CudaStream(device);
    scalars = stream.scratchBuffer();
    input = stream.scratchBuffer();
    output = stream.scratchBuffer();
  }

  @Override
  public String deviceName() {
    return device.name();
  }

  @Override
  public boolean isGpu() {
    return true;
  }

  @Override
  public int width() {
    return device.facts().multiprocessors() * device.facts().threadsEach();
  }

  @Override
  public Kernel compile(KernelSource source, int[] table) {
    device.enter();
    CUfunction function = device.function(source);
    StagedBuffer fixed = stream.lastingBuffer();
    stream.perform(() -> fixed.upload(table));
    return (items, args, in, out) -> {
      int groups = Kernel.groups(items, source.groupSize());
      stream.perform(() -> {
        scalars.upload((long) Long.BYTES * args.length, bytes -> bytes.asLongBuffer().put(args));
        input.upload(in);
        output.upload(out);
        Pointer parameters = Pointer.to(Pointer.to(scalars.onDevice()), Pointer.to(fixed.onDevice()),
            Pointer.to(input.onDevice()), Pointer.to(output.onDevice()));
        Calls.check("cuLaunchKernel", JCudaDriver.cuLaunchKernel(function, groups, 1, 1, source.groupSize(), 1, 1, 0,
            stream.handle(), parameters, null));
        output.download((long) Integer.BYTES * out.length);
      });
      output.staged().asIntBuffer().get(out);
    };
  }

  @Override
  public DenseStage dense() {
    if (dense == null) {
      device.enter();
      dense = Library.CUBLAS.isPresent() ? CublasDense.open(stream) : CpuDense.INSTANCE;
    }
    return dense;
  }

  @Override
  public void close() {
    if (device.forget(this)) {
      stream.drain();
      if (dense != null && dense.onDevice()) {
        ((CublasDense) dense).close();
      }
      stream.close();
    }
  }
}
