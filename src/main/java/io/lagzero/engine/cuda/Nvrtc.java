package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jcuda.nvrtc.nvrtcResult;

/** NVIDIA's run-time compiler. */
record Nvrtc(String name, Binding binding) implements KernelCompiler {
  /** What a compilation gave: an image if its status is success, and otherwise a log. */
  @SuppressWarnings("ArrayRecordComponent")
  record Outcome(int status, String log, byte[] image) {}

  /** The calls into one major version of the library. */
  interface Binding {
    /** Fills in the version, and returns the status. */
    int version(int[] major, int[] minor);

    Outcome compile(String source, Target target);
  }

  /** The versions that are installed. The older comes first, since more drivers and GPUs take its code. */
  static List<KernelCompiler> find() {
    List<KernelCompiler> found = new ArrayList<>();
    if (Library.NVRTC.isPresent()) {
      found.add(of(new Nvrtc12()));
    }
    try {
      found.add(of(new Nvrtc13()));
    } catch (LinkageError e) {
      System.getLogger("io.lagzero").log(System.Logger.Level.DEBUG, "NVRTC 13 does not load", e);
    }
    return found;
  }

  private static Nvrtc of(Binding binding) {
    int[] major = new int[1];
    int[] minor = new int[1];
    check("nvrtcVersion", binding.version(major, minor));
    return new Nvrtc("NVRTC " + major[0] + "." + minor[0], binding);
  }

  @Override
  public Optional<byte[]> compile(String source, Target target) {
    Outcome outcome = binding.compile(source, target);
    return switch (outcome.status()) {
      case nvrtcResult.NVRTC_SUCCESS -> Optional.of(outcome.image());
      case nvrtcResult.NVRTC_ERROR_INVALID_OPTION -> Optional.empty();
      default ->
          throw new DeviceException(describe(name, outcome.status()) + ": " + KernelCompiler.gist(outcome.log()));
    };
  }

  static void check(String call, int status) {
    if (status != nvrtcResult.NVRTC_SUCCESS) {
      throw new DeviceException(describe(call, status));
    }
  }

  private static String describe(String call, int status) {
    return call + " gave " + nvrtcResult.stringFor(status);
  }
}
