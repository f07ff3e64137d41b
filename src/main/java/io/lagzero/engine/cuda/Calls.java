package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import jcuda.driver.CUresult;

/** Checks the return codes of the CUDA driver. */
final class Calls {
  private Calls() {}

  static void check(String call, int result) {
    if (result == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
      throw new DeviceException.OutOfMemory(describe(call, result));
    } else if (result != CUresult.CUDA_SUCCESS) {
      throw new DeviceException(describe(call, result));
    }
  }

  /**
   * Checks a call that frees something. After a fault every such call repeats the fault's code, and releasing the
   * context frees the rest, so a failure is logged and the clean-up goes on. Zero is success in all three libraries.
   */
  static void freed(String call, int result) {
    if (result != 0) {
      System.getLogger("io.lagzero").log(System.Logger.Level.DEBUG, call + " gave the code " + result);
    }
  }

  static String describe(String call, int result) {
    return call + " gave " + CUresult.stringFor(result);
  }
}
