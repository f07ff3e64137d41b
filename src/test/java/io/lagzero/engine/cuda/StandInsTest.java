package io.lagzero.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.engine.DeviceException;
import io.lagzero.engine.Kernels;
import io.lagzero.testing.StandIns;
import java.nio.ByteBuffer;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The stand-ins refuse misuse, so a test that passes on them says something. */
class StandInsTest {
  private CudaDevice first;
  private CudaDevice second;

  @BeforeEach
  void twoDevices() {
    StandIns.reset();
    StandIns.set("devices", 2);
    first = (CudaDevice) CudaDevices.list().get(0);
    second = (CudaDevice) CudaDevices.list().get(1);
    first.openQueue().close();
    second.openQueue().close();
  }

  @AfterEach
  void close() {
    Assumptions.assumeTrue(first != null);
    first.close();
    second.close();
    StandIns.reset();
  }

  @Test
  void memoryBelongsToItsContextAndHasAnEnd() {
    try (CudaStream stream = new CudaStream(first)) {
      CudaBuffer buffer = stream.buffer(false);
      buffer.reserve(256);
      stream.staging().reserve(2048);
      assertThatThrownBy(() -> download(stream, buffer, 1025)).hasMessageContaining("INVALID_VALUE");
      assertThat(JCudaDriver.cuMemcpyHtoDAsync(buffer.onDevice(), Pointer.to(ByteBuffer.allocateDirect(4)), 4,
          stream.handle())).as("a copy from memory that is not pinned").isEqualTo(CUresult.CUDA_ERROR_INVALID_VALUE);
      second.enter();
      assertThatThrownBy(() -> download(stream, buffer, 4)).isInstanceOf(DeviceException.class);
      JCudaDriver.cuCtxSetCurrent(new CUcontext());
      assertThat(JCudaDriver.cuMemAlloc(new CUdeviceptr(), 4)).isEqualTo(CUresult.CUDA_ERROR_INVALID_CONTEXT);
      stream.drain();
    }
    assertThat(StandIns.get("violations")).isEqualTo(4);
  }

  @Test
  void aCopyHappensOnlyWhenTheHostWaits() {
    try (CudaStream stream = new CudaStream(first)) {
      CudaBuffer buffer = stream.buffer(false);
      buffer.reserve(1);
      buffer.write(0, new int[] {7}, 0, 1);
      stream.staging().view(4).putInt(0, 8);
      download(stream, buffer, 4);
      assertThat(stream.staging().view(4).getInt(0)).isEqualTo(8);
      stream.drain();
      assertThat(stream.staging().view(4).getInt(0)).isEqualTo(7);
    }
  }

  private static void download(CudaStream stream, CudaBuffer buffer, long bytes) {
    Calls.check("cuMemcpyDtoHAsync",
        JCudaDriver.cuMemcpyDtoHAsync(stream.staging().pointer(), buffer.onDevice(), bytes, stream.handle()));
  }

  @Test
  void aLeakIsReported() {
    first.enter();
    JCudaDriver.cuMemAlloc(new CUdeviceptr(), 4);
    first.close();
    assertThat(StandIns.get("violations")).isEqualTo(1);
  }

  @Test
  void aBlockBeyondTheKernelsBoundIsRefused() {
    try (CudaStream stream = new CudaStream(first)) {
      CudaBuffer buffer = stream.buffer(false);
      buffer.reserve(4);
      Pointer one = Pointer.to(buffer.onDevice());
      assertThat(JCudaDriver.cuLaunchKernel(first.function(Kernels.faulty(Kernels.Fault.STRAY_WRITE)), 1, 1, 1, 9, 1, 1,
          0, stream.handle(), Pointer.to(one, one, one, one, one), null))
          .isEqualTo(CUresult.CUDA_ERROR_INVALID_VALUE);
    }
  }

  @Test
  void aKernelsFaultSpoilsItsContext() {
    assertThatThrownBy(() -> Kernels.launchFaulty(first, Kernels.Fault.STRAY_WRITE))
        .hasMessageContaining("ILLEGAL_ADDRESS");
    assertThatThrownBy(first::openQueue).hasMessageContaining("ILLEGAL_ADDRESS");
    assertThatThrownBy(() -> Kernels.launchFaulty(second, Kernels.Fault.DIVERGENT_BARRIER))
        .hasMessageContaining("LAUNCH_FAILED");
  }

  @Test
  void cublasWantsItsArraysOnTheDevice() {
    first.enter();
    cublasHandle handle = new cublasHandle();
    JCublas2.cublasCreate(handle);
    assertThat(JCublas2.cublasDgetrfBatched(handle, 1, new Pointer(), 1, new Pointer(), new Pointer(), 1)).isNotZero();
    JCublas2.cublasDestroy(handle);
    assertThat(StandIns.get("violations")).isEqualTo(1);
  }
}
