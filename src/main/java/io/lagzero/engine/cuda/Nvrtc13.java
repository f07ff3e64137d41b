package io.lagzero.engine.cuda;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;

/** NVRTC 13, which JCuda does not bind, through JNA. Making one throws a {@link LinkageError} if either is missing. */
final class Nvrtc13 implements Nvrtc.Binding {
  private final NativeLibrary library =
      NativeLibrary.getInstance(Platform.isWindows() ? "nvrtc64_130_0" : "libnvrtc.so.13");

  @Override
  public int version(int[] major, int[] minor) {
    return call("nvrtcVersion", major, minor);
  }

  @Override
  public Nvrtc.Outcome compile(String source, KernelCompiler.Target target) {
    PointerByReference program = new PointerByReference();
    Nvrtc.check("nvrtcCreateProgram", call("nvrtcCreateProgram", program, source, "lagzero.cu", 0, 0L, 0L));
    try {
      int status = call("nvrtcCompileProgram", program.getValue(), 1, new String[] {target.option()});
      return status == 0
          ? new Nvrtc.Outcome(status, "", fetch(target.ptx() ? "nvrtcGetPTX" : "nvrtcGetCUBIN", program.getValue()))
          : new Nvrtc.Outcome(status, Native.toString(fetch("nvrtcGetProgramLog", program.getValue())), new byte[0]);
    } finally {
      Calls.freed("nvrtcDestroyProgram", call("nvrtcDestroyProgram", program));
    }
  }

  /** Each getter has a twin that gives the size. */
  private byte[] fetch(String getter, Pointer program) {
    long[] size = new long[1];
    Nvrtc.check(getter + "Size", call(getter + "Size", program, size));
    byte[] bytes = new byte[Math.toIntExact(size[0])];
    Nvrtc.check(getter, call(getter, program, bytes));
    return bytes;
  }

  private int call(String function, Object... arguments) {
    return library.getFunction(function).invokeInt(arguments);
  }
}
