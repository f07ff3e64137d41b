package io.lagzero.engine.cuda;

import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_T;

import io.lagzero.engine.DenseStage;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.dense.Conditioning;
import io.lagzero.engine.dense.CpuDense;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasStatus;
import jcuda.runtime.cudaStream_t;

/** The dense stage on cuBLAS, in the stream of one queue. */
final class CublasDense implements DenseStage, AutoCloseable {
  /** The most doubles in one call, which bounds the pinned memory. */
  private static final int MOST_DOUBLES = 1 << 22;
  /** Some batched routines use a dimension of the grid that ends here. */
  private static final int MOST_MATRICES = 65_535;

  private final CudaStream stream;
  private final cublasHandle handle;
  private final StagedBuffer given;
  private final StagedBuffer made;
  private final StagedBuffer addresses;
  private final StagedBuffer pivots;
  private final StagedBuffer verdicts;

  private CublasDense(CudaStream stream, cublasHandle handle) {
    this.stream = stream;
    this.handle = handle;
    given = stream.scratchBuffer();
    made = stream.scratchBuffer();
    addresses = stream.scratchBuffer();
    pivots = stream.scratchBuffer();
    verdicts = stream.scratchBuffer();
  }

  /** cuBLAS after a known-answer test, or the CPU if cuBLAS does not start on this GPU and driver. */
  static DenseStage open(CudaStream stream) {
    cublasHandle handle = new cublasHandle();
    if (JCublas2.cublasCreate(handle) != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      return CpuDense.INSTANCE;
    }
    CublasDense dense = new CublasDense(stream, handle);
    try {
      check("cublasSetStream", JCublas2.cublasSetStream(handle, new cudaStream_t(stream.handle())));
      dense.checkKnownAnswer();
      return dense;
    } catch (RuntimeException e) {
      stream.drain();
      dense.close();
      throw e;
    }
  }

  private void checkKnownAnswer() {
    double[] matrices = {1, 2, 0, 0, 1, 1, 3, 1, 2, 1, 0, 1};
    double[] expected = CpuDense.INSTANCE.gram(matrices, 3, 2, 2);
    double[] actual = gram(matrices, 3, 2, 2);
    boolean right = Arrays.equals(actual, expected)
        && Arrays.equals(invert(actual, 2, 2), CpuDense.INSTANCE.invert(expected, 2, 2));
    if (!right || !IntStream.range(0, actual.length).allMatch(i -> Math.abs(actual[i] - expected[i]) < 1e-12)) {
      throw new DeviceException("cuBLAS gave a wrong answer in the known-answer test");
    }
  }

  @Override
  public boolean onDevice() {
    return true;
  }

  @Override
  public double[] gram(double[] matrices, int rows, int columns, int count) {
    int size = rows * columns;
    int square = columns * columns;
    double[] grams = new double[Math.multiplyExact(square, count)];
    inChunks(count, Math.max(size, square), (first, batch) -> {
      stream.perform(() -> {
        upload(matrices, first * size, batch * size);
        made.reserve(bytes(batch * square));
        check("cublasDgemmStridedBatched", JCublas2.cublasDgemmStridedBatched(handle, CUBLAS_OP_T, CUBLAS_OP_N, columns,
            columns, rows, Pointer.to(new double[] {1}), given.onDevice(), rows, size, given.onDevice(), rows, size,
            Pointer.to(new double[] {0}), made.onDevice(), columns, square, batch));
        made.download(bytes(batch * square));
      });
      made.staged().asDoubleBuffer().get(grams, first * square, batch * square);
    });
    return grams;
  }

  @Override
  public boolean[] invert(double[] matrices, int order, int count) {
    int square = order * order;
    boolean[] inverted = new boolean[count];
    double[] diagonals = Conditioning.diagonals(matrices, order, count);
    inChunks(count, square, (first, batch) -> {
      stream.perform(() -> {
        upload(matrices, first * square, batch * square);
        enqueueInversion(order, batch);
      });
      made.staged().asDoubleBuffer().get(matrices, first * square, batch * square);
      ByteBuffer info = verdicts.staged();
      for (int i = 0; i < batch; i++) {
        // cuBLAS reports only a pivot that is exactly zero.
        inverted[first + i] = info.getInt(Integer.BYTES * i) == 0 && info.getInt(Integer.BYTES * (batch + i)) == 0
            && Conditioning.inflation(diagonals, matrices, order, first + i) <= Conditioning.SINGULAR;
      }
    });
    return inverted;
  }

  /** LU factors in place, then the inverses beside them. The pointers, pivots and verdicts all lie on the device. */
  private void enqueueInversion(int order, int batch) {
    long stride = bytes(order * order);
    made.reserve(batch * stride);
    pivots.reserve((long) Integer.BYTES * order * batch);
    verdicts.reserve(2L * Integer.BYTES * batch);
    addresses.upload(2L * Long.BYTES * batch, table -> {
      for (long start : new long[] {given.address(), made.address()}) {
        for (int i = 0; i < batch; i++) {
          table.putLong(start + i * stride);
        }
      }
    });
    Pointer factors = addresses.onDevice();
    check("cublasDgetrfBatched",
        JCublas2.cublasDgetrfBatched(handle, order, factors, order, pivots.onDevice(), verdicts.onDevice(), batch));
    check("cublasDgetriBatched", JCublas2.cublasDgetriBatched(handle, order, factors, order, pivots.onDevice(),
        factors.withByteOffset((long) Long.BYTES * batch), order,
        verdicts.onDevice().withByteOffset((long) Integer.BYTES * batch), batch));
    made.download(batch * stride);
    verdicts.download(2L * Integer.BYTES * batch);
  }

  private void upload(double[] values, int from, int length) {
    given.upload(bytes(length), staged -> staged.asDoubleBuffer().put(values, from, length));
  }

  /** A part of a batch of matrices. */
  @FunctionalInterface
  private interface Chunk {
    void run(int first, int count);
  }

  /** Cuts a batch into calls, and halves them while memory runs out. */
  private static void inChunks(int count, int doublesEach, Chunk chunk) {
    int most = Math.max(1, Math.min(MOST_MATRICES, MOST_DOUBLES / doublesEach));
    int first = 0;
    while (first < count) {
      int batch = Math.min(most, count - first);
      try {
        chunk.run(first, batch);
        first += batch;
      } catch (DeviceException.OutOfMemory e) {
        if (batch == 1) {
          throw e;
        }
        most = batch / 2;
      }
    }
  }

  private static long bytes(int doubles) {
    return (long) Double.BYTES * doubles;
  }

  private static void check(String call, int status) {
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      String message = call + " gave " + cublasStatus.stringFor(status);
      throw status == cublasStatus.CUBLAS_STATUS_ALLOC_FAILED
          ? new DeviceException.OutOfMemory(message) : new DeviceException(message);
    }
  }

  @Override
  public void close() {
    Calls.freed("cublasDestroy", JCublas2.cublasDestroy(handle));
  }
}
