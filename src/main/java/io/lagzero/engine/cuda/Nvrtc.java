package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;

/** NVIDIA's run-time compiler, version 12. */
record Nvrtc(String name) implements KernelCompiler {
  static Optional<KernelCompiler> find() {
    if (!Library.NVRTC.isPresent()) {
      return Optional.empty();
    }
    int[] major = new int[1];
    int[] minor = new int[1];
    check("nvrtcVersion", JNvrtc.nvrtcVersion(major, minor));
    return Optional.of(new Nvrtc("NVRTC " + major[0] + "." + minor[0]));
  }

  @Override
  public Optional<byte[]> compile(String source, Target target) {
    nvrtcProgram program = new nvrtcProgram();
    check("nvrtcCreateProgram", JNvrtc.nvrtcCreateProgram(program, source, "lagzero.cu", 0, null, null));
    try {
      int result = JNvrtc.nvrtcCompileProgram(program, 1, new String[] {target.option()});
      if (result == nvrtcResult.NVRTC_ERROR_INVALID_OPTION) {
        return Optional.empty();
      }
      String[] text = new String[1];
      if (result != nvrtcResult.NVRTC_SUCCESS) {
        check("nvrtcGetProgramLog", JNvrtc.nvrtcGetProgramLog(program, text));
        throw new DeviceException(
            name + " gave " + nvrtcResult.stringFor(result) + ": " + KernelCompiler.gist(text[0]));
      } else if (target.ptx()) {
        check("nvrtcGetPTX", JNvrtc.nvrtcGetPTX(program, text));
        return Optional.of(text[0].getBytes(StandardCharsets.UTF_8));
      }
      long[] size = new long[1];
      check("nvrtcGetCUBINSize", JNvrtc.nvrtcGetCUBINSize(program, size));
      byte[] cubin = new byte[Math.toIntExact(size[0])];
      check("nvrtcGetCUBIN", JNvrtc.nvrtcGetCUBIN(program, cubin));
      return Optional.of(cubin);
    } finally {
      Calls.freed("nvrtcDestroyProgram", JNvrtc.nvrtcDestroyProgram(program));
    }
  }

  private static void check(String call, int result) {
    if (result != nvrtcResult.NVRTC_SUCCESS) {
      throw new DeviceException(call + " gave " + nvrtcResult.stringFor(result));
    }
  }
}
