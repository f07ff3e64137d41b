package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUevent;
import jcuda.driver.CUevent_flags;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** A stream with the buffers that it copies through. */
final class CudaStream implements AutoCloseable {
  private final CudaDevice device;
  private final CUstream handle = new CUstream();
  private final CUevent done = new CUevent();
  private final List<Allocation> scratch = new ArrayList<>();
  private final List<Allocation> lasting = new ArrayList<>();
  private final Allocation staging = Allocation.pinned();

  CudaStream(CudaDevice device) {
    this.device = device;
    scratch.add(staging);
    device.enter();
    Calls.check("cuStreamCreate", JCudaDriver.cuStreamCreate(handle, CUstream_flags.CU_STREAM_NON_BLOCKING));
    // Waiting on this event puts the thread to sleep. Waiting on the stream would spin on a core that rescoring needs.
    int result = JCudaDriver.cuEventCreate(done,
        CUevent_flags.CU_EVENT_BLOCKING_SYNC | CUevent_flags.CU_EVENT_DISABLE_TIMING);
    if (result != 0) {
      Calls.freed("cuStreamDestroy", JCudaDriver.cuStreamDestroy(handle));
      Calls.check("cuEventCreate", result);
    }
  }

  CUstream handle() {
    return handle;
  }

  /** The pinned memory that a {@link CudaBuffer} copies through. */
  Allocation staging() {
    return staging;
  }

  /** Memory on the device, which is kept or freed when memory runs out. */
  CudaBuffer buffer(boolean kept) {
    Allocation memory = Allocation.onDevice();
    (kept ? lasting : scratch).add(memory);
    return new CudaBuffer(this, memory);
  }

  /** Enqueues work and waits for it. If memory runs out, the scratch buffers go, so that a smaller batch has room. */
  void perform(Runnable work) {
    device.enter();
    try {
      work.run();
      Calls.check("cuEventRecord", JCudaDriver.cuEventRecord(done, handle));
      Calls.check("cuEventSynchronize", JCudaDriver.cuEventSynchronize(done));
    } catch (DeviceException.OutOfMemory e) {
      Calls.check("cuStreamSynchronize", JCudaDriver.cuStreamSynchronize(handle));
      scratch.forEach(Allocation::free);
      throw e;
    }
  }

  /** Waits for whatever a failure left in the stream, so that nothing in use is freed. */
  void drain() {
    Calls.freed("cuCtxSetCurrent", device.tryToEnter());
    Calls.freed("cuStreamSynchronize", JCudaDriver.cuStreamSynchronize(handle));
  }

  /** The stream must have been drained. */
  @Override
  public void close() {
    scratch.forEach(Allocation::free);
    lasting.forEach(Allocation::free);
    Calls.freed("cuEventDestroy", JCudaDriver.cuEventDestroy(done));
    Calls.freed("cuStreamDestroy", JCudaDriver.cuStreamDestroy(handle));
  }
}
