package io.lagzero.engine.cuda;

import io.lagzero.engine.DenseStage;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceException;
import java.util.Arrays;
import java.util.stream.LongStream;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasStatus;
import jcuda.runtime.cudaStream_t;

/** The dense stage on cuBLAS, in the stream of one queue. */
final class CublasDense implements DenseStage, AutoCloseable {
  private final CudaDevice device;
  private final CudaStream stream;
  private final cublasHandle handle = new cublasHandle();
  /** The address of each matrix and then of each inverse, and after those a status word for each matrix. */
  private final CudaBuffer directory;
  private boolean created;

  CublasDense(CudaDevice device, CudaStream stream) {
    this.device = device;
    this.stream = stream;
    this.directory = stream.buffer(false);
  }

  /** Starts cuBLAS unless it has started, and says whether it is still in use. */
  boolean isWorking() {
    if (!created && device.usesCublas()) {
      device.enter();
      created = succeeded("cublasCreate", JCublas2.cublasCreate(handle));
      cudaStream_t own = new cudaStream_t(stream.handle());
      if (created && succeeded("cublasSetStream", JCublas2.cublasSetStream(handle, own))) {
        checkKnownAnswer();
      }
    }
    return device.usesCublas();
  }

  private void checkKnownAnswer() {
    DeviceBuffer matrices = stream.buffer(false);
    double[] values = {2, 4, 4, 12, 0, 0, 0, 0};
    matrices.reserve(2L * values.length);
    matrices.write(0, values, 0, values.length);
    if (factor(matrices, 2, 1, true)) {
      matrices.read(0, values, 0, values.length);
      if (!Arrays.equals(values, new double[] {2, 2, 4, 4, 1.5, -0.5, -0.5, 0.25})) {
        retire("it gave a wrong answer in the known-answer test");
      }
    }
  }

  @Override
  public boolean factor(DeviceBuffer matrices, int order, int count, boolean invert) {
    long start = ((CudaBuffer) matrices).address();
    long[] addresses = LongStream.range(0, 2L * count).map(i -> start + i * Double.BYTES * order * order).toArray();
    directory.reserve(2L * addresses.length + count);
    directory.write(0, addresses, 0, addresses.length);
    Pointer factors = directory.onDevice();
    Pointer inverses = factors.withByteOffset((long) Long.BYTES * count);
    Pointer statuses = factors.withByteOffset((long) Long.BYTES * addresses.length);
    Pointer noPivoting = new Pointer();
    stream.perform(() -> {
      if (fits("cublasDgetrfBatched",
          JCublas2.cublasDgetrfBatched(handle, order, factors, order, noPivoting, statuses, count)) && invert) {
        fits("cublasDgetriBatched",
            JCublas2.cublasDgetriBatched(handle, order, factors, order, noPivoting, inverses, order, statuses, count));
      }
    });
    return device.usesCublas();
  }

  private boolean fits(String call, int status) {
    if (status == cublasStatus.CUBLAS_STATUS_ALLOC_FAILED) {
      throw new DeviceException.OutOfMemory(call + " gave " + cublasStatus.stringFor(status));
    }
    return succeeded(call, status);
  }

  private boolean succeeded(String call, int status) {
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      retire(call + " gave " + cublasStatus.stringFor(status));
    }
    return status == cublasStatus.CUBLAS_STATUS_SUCCESS;
  }

  @Override
  public void retire(String reason) {
    device.retireCublas(reason);
  }

  @Override
  public void close() {
    if (created) {
      Calls.freed("cublasDestroy", JCublas2.cublasDestroy(handle));
    }
  }
}
