package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * Gets a kernel onto a GPU by the first route that works. Machine code comes first, because a driver takes it from any
 * toolkit of its own major version, and refuses PTX from a newer minor one. PTX serves a GPU that is newer than the
 * compiler.
 */
final class Modules {
  private static final List<Integer> PTX_ARCHITECTURES = List.of(120, 100, 90, 80, 75, 70, 60, 50);

  private final List<? extends KernelCompiler> compilers;
  private final KernelCache cache;

  Modules(List<? extends KernelCompiler> compilers, KernelCache cache) {
    this.compilers = compilers;
    this.cache = cache;
  }

  /** The compiler that is tried first. */
  String compiler() {
    return compilers.get(0).name();
  }

  /** Loads the source into the current context. */
  CUmodule load(String source, int architecture) {
    List<String> reasons = new ArrayList<>();
    for (KernelCompiler compiler : compilers) {
      try {
        return load(compiler, source, architecture);
      } catch (DeviceException.OutOfMemory e) {
        throw e;
      } catch (DeviceException e) {
        reasons.add(e.getMessage());
      }
    }
    throw new DeviceException(String.join("; ", reasons));
  }

  private CUmodule load(KernelCompiler compiler, String source, int architecture) {
    List<KernelCompiler.Target> targets = new ArrayList<>(List.of(new KernelCompiler.Target(architecture, false)));
    PTX_ARCHITECTURES.stream().filter(older -> older <= architecture)
        .forEach(older -> targets.add(new KernelCompiler.Target(older, true)));
    String reason = compiler.name() + " cannot compile for sm_" + architecture;
    for (KernelCompiler.Target target : targets) {
      Optional<byte[]> image =
          cache.get(compiler.name() + "\n" + target.option() + "\n" + source, () -> compiler.compile(source, target));
      if (image.isPresent()) {
        CUmodule module = new CUmodule();
        // The driver reads PTX up to a zero byte.
        int result = JCudaDriver.cuModuleLoadData(module, Arrays.copyOf(image.get(), image.get().length + 1));
        if (result == CUresult.CUDA_SUCCESS || result == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
          Calls.check("cuModuleLoadData", result);
          return module;
        }
        reason = "the driver refused the code from " + compiler.name() + " ("
            + Calls.describe("cuModuleLoadData", result) + "): install a driver at least as new as the toolkit";
        if (target.ptx()) {
          break; // PTX for an older architecture would carry the same version.
        }
      }
    }
    throw new DeviceException(reason);
  }
}
