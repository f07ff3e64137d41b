package io.lagzero.engine.cuda;

import java.nio.charset.StandardCharsets;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;

/** NVRTC 12, through JCuda, so that it needs no further jar. */
final class Nvrtc12 implements Nvrtc.Binding {
  @Override
  public int version(int[] major, int[] minor) {
    return JNvrtc.nvrtcVersion(major, minor);
  }

  @Override
  public Nvrtc.Outcome compile(String source, KernelCompiler.Target target) {
    nvrtcProgram program = new nvrtcProgram();
    Nvrtc.check("nvrtcCreateProgram", JNvrtc.nvrtcCreateProgram(program, source, "lagzero.cu", 0, null, null));
    try {
      int status = JNvrtc.nvrtcCompileProgram(program, 1, new String[] {target.option()});
      String[] text = new String[1];
      if (status != 0) {
        Nvrtc.check("nvrtcGetProgramLog", JNvrtc.nvrtcGetProgramLog(program, text));
        return new Nvrtc.Outcome(status, text[0], new byte[0]);
      } else if (target.ptx()) {
        Nvrtc.check("nvrtcGetPTX", JNvrtc.nvrtcGetPTX(program, text));
        return new Nvrtc.Outcome(status, "", text[0].getBytes(StandardCharsets.UTF_8));
      }
      long[] size = new long[1];
      Nvrtc.check("nvrtcGetCUBINSize", JNvrtc.nvrtcGetCUBINSize(program, size));
      byte[] cubin = new byte[Math.toIntExact(size[0])];
      Nvrtc.check("nvrtcGetCUBIN", JNvrtc.nvrtcGetCUBIN(program, cubin));
      return new Nvrtc.Outcome(status, "", cubin);
    } finally {
      Calls.freed("nvrtcDestroyProgram", JNvrtc.nvrtcDestroyProgram(program));
    }
  }
}
