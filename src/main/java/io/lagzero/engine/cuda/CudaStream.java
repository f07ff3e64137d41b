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
  private final List<StagedBuffer> scratch = new ArrayList<>();
  private final List<StagedBuffer> lasting = new ArrayList<>();

  CudaStream(CudaDevice device) {
    this.device = device;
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

  /** A buffer whose content need not outlive one {@link #perform}. */
  StagedBuffer scratchBuffer() {
    scratch.add(new StagedBuffer(handle));
    return scratch.get(scratch.size() - 1);
  }

  /** A buffer that keeps its content until the stream is closed. */
  StagedBuffer lastingBuffer() {
    lasting.add(new StagedBuffer(handle));
    return lasting.get(lasting.size() - 1);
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
      scratch.forEach(StagedBuffer::free);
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
    scratch.forEach(StagedBuffer::free);
    lasting.forEach(StagedBuffer::free);
    Calls.freed("cuEventDestroy", JCudaDriver.cuEventDestroy(done));
    Calls.freed("cuStreamDestroy", JCudaDriver.cuStreamDestroy(handle));
  }
}
