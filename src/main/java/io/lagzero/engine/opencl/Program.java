package io.lagzero.engine.opencl;

import com.aparapi.Range;
import com.aparapi.internal.jni.KernelArgJNI;
import com.aparapi.internal.jni.KernelRunnerJNI;
import com.aparapi.natives.NativeLoader;
import com.sun.jna.Pointer;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.KernelSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Our own kernel source on Aparapi's kernel runner, without its bytecode translation.
 *
 * <p>The public route, {@code OpenCLDevice.bind}, only prints a failed launch, so work could be lost unseen. The runner
 * returns the status. Both tie a buffer to a Java array, make it anew when the array moves, and hold up the garbage
 * collector for the whole launch. So the buffers are ours, and their handles go to the kernel as scalars, which is the
 * same to OpenCL.
 */
final class Program extends KernelRunnerJNI implements AutoCloseable {
  /** The native side keeps lists of its own without a lock. */
  private static final Object NATIVE_LISTS = new Object();
  /** In Aparapi's native class JNIContext the device is among the first fields, and the context is the next but one. */
  private static final int FIRST_FIELDS = 8;
  private static boolean loaded;

  private final KernelSource source;
  private final Handles handles = new Handles();
  private final Argument[] arguments =
      Stream.of("args", "table", "in", "out", "work").map(Argument::new).toArray(Argument[]::new);
  /** Where the runner looks for a cancellation, and where it notes its pass. */
  private final ByteBuffer cancellation = ByteBuffer.allocateDirect(Integer.BYTES);
  private final ByteBuffer pass = ByteBuffer.allocateDirect(Integer.BYTES);
  private long context;

  private Program(KernelSource source) {
    this.source = source;
  }

  static Program build(OpenClDevice.Facts device, Pointer shared, KernelSource source) {
    Program program = new Program(source);
    synchronized (NATIVE_LISTS) {
      load();
      long context = program.initJNI(program.handles, device.handle(), device.gpu() ? JNI_FLAG_USE_GPU : 0);
      if (context == 0) {
        throw new DeviceException.OutOfMemory("the driver refused an OpenCL context");
      }
      share(new Pointer(context), device.id(), shared);
      // A context whose build failed holds unset pointers, so it cannot be disposed of.
      if (program.buildProgramJNI(context, source.text(device.gpu()), "") == 0) {
        throw new DeviceException("the OpenCL compiler refused " + String.join(", ", source.files()));
      }
      program.context = context;
      int status = program.setArgsJNI(context, program.arguments, program.arguments.length);
      if (status != 0) {
        program.close();
        throw new DeviceException("setting a kernel's arguments gave the OpenCL error " + status);
      }
    }
    return program;
  }

  /** A runner makes an OpenCL context of its own, and a buffer serves only one. So it gets the device's instead. */
  private static void share(Pointer runner, Pointer device, Pointer shared) {
    int field = Arrays.asList(runner.getPointerArray(0, FIRST_FIELDS)).indexOf(device);
    if (field < 0) {
      throw new DeviceException("the opencl back end needs aparapi-jni 1.4.3, and another is on the class path");
    }
    long context = (field + 2L) * Long.BYTES;
    OpenCl.call("clRetainContext", shared);
    OpenCl.release("clReleaseContext", runner.getPointer(context));
    runner.setPointer(context, shared);
  }

  private static void load() {
    try {
      if (!loaded) {
        NativeLoader.load();
        loaded = true;
      }
    } catch (IOException | LinkageError e) {
      throw new DeviceException("Aparapi's native library does not load on this system: " + e.getMessage(), e);
    }
  }

  KernelSource source() {
    return source;
  }

  /** Runs the kernel to its end. */
  void launch(int groups, List<Pointer> buffers) {
    handles.set(buffers.stream().mapToLong(Pointer::nativeValue).toArray());
    Range range = Range.create(groups * source.groupSize(), source.groupSize());
    OpenCl.check("a launch", runKernelJNI(context, range, false, 1, cancellation, pass));
  }

  @Override
  public void close() {
    synchronized (NATIVE_LISTS) {
      disposeJNI(context);
      context = 0;
    }
  }

  /** A scalar that the runner reads from the field of this name. */
  private static final class Argument extends KernelArgJNI {
    Argument(String name) {
      this.name = name;
      this.type = ARG_PRIMITIVE | ARG_LONG;
    }
  }

  /** The parameters of {@code LZ_KERNEL}. Only native code reads them. */
  @SuppressWarnings("UnusedVariable")
  private static final class Handles extends com.aparapi.Kernel {
    private long args;
    private long table;
    private long in;
    private long out;
    private long work;

    void set(long[] values) {
      args = values[0];
      table = values[1];
      in = values[2];
      out = values[3];
      work = values[4];
    }

    @Override
    public void run() {
      throw new UnsupportedOperationException("kernels come from source, never from bytecode");
    }
  }
}
