package io.lagzero.engine;

import io.lagzero.design.Setting;
import io.lagzero.engine.cuda.CudaDevices;
import io.lagzero.engine.opencl.OpenClDevices;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Finds devices. The hints look only at files, so that a machine without a GPU never loads a GPU library. */
public final class Drivers {
  private static final String OS = System.getProperty("os.name", "");

  private Drivers() {}

  /**
   * The devices of {@code cuda} or {@code opencl}; at least one.
   *
   * @throws DeviceException if there is none, with what to install
   */
  public static List<Device> devices(String backend) {
    try {
      return backend.equals("cuda") ? CudaDevices.list() : OpenClDevices.list();
    } catch (NoClassDefFoundError e) {
      throw new DeviceException("the " + backend + " back end needs the optional "
          + (backend.equals("cuda") ? "org.jcuda" : "Aparapi and JNA") + " jars on the class path", e);
    }
  }

  /** Whether a back end might have a GPU. It errs towards yes. */
  static boolean hintsAtGpu(String backend) {
    boolean cuda = backend.equals("cuda");
    if (OS.startsWith("Windows")) {
      return new File(System.getenv("SystemRoot"), cuda ? "System32/nvcuda.dll" : "System32/OpenCL.dll").exists();
    } else if (OS.startsWith("Mac")) {
      return !cuda && System.getProperty("os.arch", "").equals("x86_64");
    }
    if (cuda) {
      return seesNvidia();
    }
    return seesGpu() && (System.getenv("OCL_ICD_VENDORS") != null || System.getenv("OCL_ICD_FILENAMES") != null
        || hasEntry("/etc/OpenCL/vendors", name -> name.endsWith(".icd") && !name.startsWith("pocl")));
  }

  /** Whether the system shows a GPU, with or without the means to use it. */
  static boolean seesGpu() {
    return OS.startsWith("Mac") || seesNvidia() || anyExists("/dev/kfd", "/dev/mali0")
        || hasEntry("/dev/dri", name -> name.startsWith("render"));
  }

  /** The reason to give for a GPU that no driver lists. */
  static String whyNoOpenCl() {
    return OS.startsWith("Mac") && !hintsAtGpu("opencl") ? "Aparapi does not run on Apple silicon"
        : "OpenCL lists none: install your GPU's OpenCL driver, or choose " + Setting.BACKEND + " cpu";
  }

  /** /dev/dxg is the GPU of the Windows Subsystem for Linux. */
  private static boolean seesNvidia() {
    return anyExists("/dev/nvidiactl", "/proc/driver/nvidia", "/dev/dxg") || onLibraryPath("libcuda.so.1");
  }

  private static boolean anyExists(String... paths) {
    for (String path : paths) {
      if (new File(path).exists()) {
        return true;
      }
    }
    return false;
  }

  private static boolean onLibraryPath(String library) {
    for (String folder : System.getProperty("java.library.path", "").split(File.pathSeparator, -1)) {
      if (new File(folder, library).exists()) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasEntry(String folder, Predicate<String> wanted) {
    String[] names = new File(folder).list();
    return names != null && Arrays.stream(names).anyMatch(wanted);
  }
}
