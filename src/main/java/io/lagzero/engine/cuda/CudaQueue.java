package io.lagzero.engine.cuda;

import io.lagzero.engine.BoundKernel;
import io.lagzero.engine.DenseStage;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import java.util.Optional;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** A stream of work on an NVIDIA GPU. */
final class CudaQueue implements DeviceQueue {
  private static final int STATIC_SHARED_BYTES = 48 << 10;

  private final CudaDevice device;
  private final CudaStream stream;
  private @Nullable CublasDense dense;

  CudaQueue(CudaDevice device) {
    this.device = device;
    stream = new CudaStream(device);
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
  public boolean hasDoubles() {
    return true;
  }

  @Override
  public int sharedBytes() {
    return STATIC_SHARED_BYTES;
  }

  @Override
  public long mostWords() {
    return DeviceQueue.mostWords(device.facts().memory());
  }

  @Override
  public DeviceBuffer buffer() {
    return stream.buffer(false);
  }

  @Override
  public DeviceBuffer lastingBuffer() {
    return stream.buffer(true);
  }

  @Override
  public Kernel compile(KernelSource source, int[] table) {
    device.enter();
    CUfunction function = device.function(source);
    return new BoundKernel(this, source.groupSize(), table, device.launches(), (groups, buffers) -> {
      Pointer parameters = Pointer.to(
          buffers.stream().map(buffer -> Pointer.to(((CudaBuffer) buffer).onDevice())).toArray(Pointer[]::new));
      stream.perform(() -> Calls.check("cuLaunchKernel", JCudaDriver.cuLaunchKernel(function, groups, 1, 1,
          source.groupSize(), 1, 1, 0, stream.handle(), parameters, null)));
    });
  }

  @Override
  public Optional<DenseStage> dense() {
    if (dense == null && Library.CUBLAS.isPresent()) {
      dense = new CublasDense(device, stream);
    }
    return dense != null && dense.isWorking() ? Optional.of(dense) : Optional.empty();
  }

  @Override
  public void close() {
    if (device.forget(this)) {
      stream.drain();
      if (dense != null) {
        dense.close();
      }
      stream.close();
    }
  }
}
