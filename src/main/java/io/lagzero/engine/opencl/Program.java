package io.lagzero.engine.opencl;

import com.aparapi.Range;
import com.aparapi.internal.jni.KernelArgJNI;
import com.aparapi.internal.jni.KernelRunnerJNI;
import com.aparapi.natives.NativeLoader;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.KernelSource;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Our own kernel source on Aparapi's kernel runner, without its bytecode translation.
 *
 * <p>The public route, {@code OpenCLDevice.bind}, is not safe in aparapi-jni 1.4.3. It unpins the arrays before it
 * waits for the kernel, so the device may write to memory that the collector has reused. It pins an array that has
 * moved twice and unpins it once, which stops the collector for good. And it only prints a failed launch. The runner
 * has none of these faults.
 */
final class Program extends KernelRunnerJNI implements AutoCloseable {
  /** The native side keeps lists of its own without a lock. */
  private static final Object NATIVE_LISTS = new Object();
  private static final int INPUT = ARG_ARRAY | ARG_GLOBAL | ARG_READ;
  private static boolean loaded;

  private final KernelSource source;
  private final Argument[] arguments = {
    new Argument("args", INPUT | ARG_LONG),
    new Argument("table", INPUT | ARG_INT | ARG_EXPLICIT), // Copied only when its buffer is made.
    new Argument("in", INPUT | ARG_INT),
    new Argument("out", INPUT | ARG_INT | ARG_WRITE)};
  /** Where the runner looks for a cancellation, and where it notes its pass. */
  private final ByteBuffer cancellation = ByteBuffer.allocateDirect(Integer.BYTES);
  private final ByteBuffer pass = ByteBuffer.allocateDirect(Integer.BYTES);
  private long context;

  private Program(KernelSource source) {
    this.source = source;
  }

  static Program build(OpenClDevice.Facts device, KernelSource source) {
    Program program = new Program(source);
    synchronized (NATIVE_LISTS) {
      load();
      long context = program.initJNI(new Unused(), device.handle(), device.gpu() ? JNI_FLAG_USE_GPU : 0);
      if (context == 0) {
        throw new DeviceException.OutOfMemory("the driver refused an OpenCL context");
      }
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

  /** Runs the kernel to its end, and returns the OpenCL status. */
  int launch(int groups, long[] args, int[] table, int[] in, int[] out) {
    arguments[0].set(args, args.length, Long.BYTES);
    arguments[1].set(table, table.length, Integer.BYTES);
    arguments[2].set(in, in.length, Integer.BYTES);
    arguments[3].set(out, out.length, Integer.BYTES);
    Range range = Range.create(groups * source.groupSize(), source.groupSize());
    return runKernelJNI(context, range, true, 1, cancellation, pass);
  }

  @Override
  public void close() {
    synchronized (NATIVE_LISTS) {
      disposeJNI(context);
      context = 0;
    }
  }

  /** An array for the kernel. Its buffer on the device is made anew when the array is another one, or has moved. */
  private static final class Argument extends KernelArgJNI {
    /** OpenCL has no empty buffers. */
    private final long[] nothing = new long[1];

    Argument(String name, int type) {
      this.name = name;
      this.type = type;
    }

    void set(Object values, int length, int bytes) {
      javaArray = length == 0 ? nothing : values;
      numElements = Math.max(1, length);
      sizeInBytes = numElements * bytes;
    }
  }

  /** The runner wants an object to read scalar arguments from. Our kernels have none. */
  private static final class Unused extends com.aparapi.Kernel {
    @Override
    public void run() {
      throw new UnsupportedOperationException("kernels come from source, never from bytecode");
    }
  }
}
