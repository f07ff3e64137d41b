package io.lagzero.engine.opencl;

import com.aparapi.device.Device.TYPE;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.internal.opencl.OpenCLPlatform;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lists the OpenCL devices. It asks the driver directly, because Aparapi's listing prints a warning from C on every
 * OpenCL 3 platform and does not give the driver's version.
 */
public final class OpenClDevices {
  private static final String INSTALL = "install your GPU's OpenCL driver, or PoCL for the CPU (pocl-opencl-icd on "
      + "Debian and Ubuntu)";
  private static final int MOST = 64;

  // From CL/cl.h.
  private static final long CPU_GPU_OR_ACCELERATOR = 2 | 4 | 8;
  private static final long GPU = 4;
  private static final int PLATFORM_VERSION = 0x0901;
  private static final int PLATFORM_NAME = 0x0902;
  private static final int DEVICE_TYPE = 0x1000;
  private static final int DEVICE_MAX_COMPUTE_UNITS = 0x1002;
  private static final int DEVICE_MAX_MEM_ALLOC_SIZE = 0x1010;
  private static final int DEVICE_GLOBAL_MEM_SIZE = 0x101F;
  private static final int DEVICE_LOCAL_MEM_SIZE = 0x1023;
  private static final int DEVICE_NAME = 0x102B;
  private static final int DRIVER_VERSION = 0x102D;
  private static final int DEVICE_EXTENSIONS = 0x1030;

  private OpenClDevices() {}

  /** The devices, at least one. GPUs come first, and NVIDIA's before the others, as under CUDA. */
  public static synchronized List<Device> list() {
    List<OpenClDevice.Facts> found = new ArrayList<>();
    try {
      if (Native.POINTER_SIZE != Long.BYTES) {
        throw new DeviceException("the opencl back end needs a 64-bit Java");
      }
      for (Pointer platform : handles("clGetPlatformIDs")) {
        for (Pointer device : handles("clGetDeviceIDs", platform, CPU_GPU_OR_ACCELERATOR)) {
          found.add(facts(platform, device));
        }
      }
    } catch (UnsatisfiedLinkError e) {
      throw new DeviceException("no OpenCL library was found: " + INSTALL, e);
    }
    if (found.isEmpty()) {
      throw new DeviceException("OpenCL has no device: " + INSTALL);
    }
    found.sort(Comparator.comparingInt(facts -> !facts.gpu() ? 2 : facts.driver().startsWith("NVIDIA") ? 0 : 1));
    return IntStream.range(0, found.size()).<Device>mapToObj(i -> new OpenClDevice(i, found.get(i))).toList();
  }

  private static OpenClDevice.Facts facts(Pointer platform, Pointer device) {
    String version = info("clGetPlatformInfo", platform, PLATFORM_VERSION).getString(0);
    String maker = info("clGetPlatformInfo", platform, PLATFORM_NAME).getString(0).strip();
    boolean gpu = (info(device, DEVICE_TYPE).getLong(0) & GPU) != 0;
    OpenCLDevice handle = new OpenCLDevice(
        new OpenCLPlatform(Pointer.nativeValue(platform), version, maker, maker), Pointer.nativeValue(device),
        gpu ? TYPE.GPU : TYPE.CPU);
    return new OpenClDevice.Facts(handle, info(device, DEVICE_NAME).getString(0).strip(), gpu,
        maker + " " + info(device, DRIVER_VERSION).getString(0).strip(),
        info(device, DEVICE_MAX_COMPUTE_UNITS).getInt(0), info(device, DEVICE_GLOBAL_MEM_SIZE).getLong(0),
        info(device, DEVICE_MAX_MEM_ALLOC_SIZE).getLong(0),
        (int) Math.min(Integer.MAX_VALUE, info(device, DEVICE_LOCAL_MEM_SIZE).getLong(0)),
        info(device, DEVICE_EXTENSIONS).getString(0).contains("cl_khr_fp64"));
  }

  /** Calls a function that fills a list. It reports an empty list as an error. */
  private static List<Pointer> handles(String name, Object... first) {
    Pointer[] handles = new Pointer[MOST];
    int[] count = new int[1];
    Object[] arguments = Stream.concat(Arrays.stream(first), Stream.of(MOST, handles, count)).toArray();
    return OpenCl.function(name).invokeInt(arguments) == 0
        ? Arrays.asList(handles).subList(0, Math.min(MOST, count[0])) : List.of();
  }

  private static Memory info(Pointer device, int what) {
    return info("clGetDeviceInfo", device, what);
  }

  private static Memory info(String name, Pointer subject, int what) {
    Memory value = new Memory(1 << 15);
    OpenCl.call(name, subject, what, value.size(), value, 0L);
    return value;
  }
}
