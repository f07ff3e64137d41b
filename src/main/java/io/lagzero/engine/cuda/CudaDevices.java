package io.lagzero.engine.cuda;

import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_THREADS_PER_MULTIPROCESSOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT;

import io.lagzero.design.Setting;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** Lists the CUDA devices. */
public final class CudaDevices {
  /** CUDA 11.0, the first with every entry point that the back end calls. A missing one would end the process. */
  private static final int OLDEST_DRIVER = 11_000;

  private CudaDevices() {}

  /** The devices, at least one, in the driver's order. */
  public static List<Device> list() {
    if (!Library.DRIVER.isPresent()) {
      throw new DeviceException(whyNoDriver());
    }
    int[] version = new int[1];
    Calls.check("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
    String driver = "CUDA driver " + version[0] / 1000 + "." + version[0] % 1000 / 10;
    int result = JCudaDriver.cuInit(0);
    int[] count = new int[1];
    if (result == CUresult.CUDA_SUCCESS) {
      Calls.check("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
    } else if (result != CUresult.CUDA_ERROR_NO_DEVICE) {
      throw new DeviceException("the NVIDIA driver does not start (" + Calls.describe("cuInit", result)
          + "): check it with nvidia-smi");
    }
    if (count[0] == 0) {
      throw new DeviceException("the NVIDIA driver sees no GPU: check nvidia-smi and CUDA_VISIBLE_DEVICES");
    } else if (version[0] < OLDEST_DRIVER) {
      throw new DeviceException(driver + " is too old: install an NVIDIA driver of release 525 or later");
    }
    List<KernelCompiler> compilers = new ArrayList<>(Nvrtc.find());
    Nvcc.find().ifPresent(compilers::add);
    if (compilers.isEmpty()) {
      throw new DeviceException("CUDA has no compiler: install NVRTC 12 or 13 (it comes with the CUDA toolkit), or "
          + "put nvcc on the PATH");
    }
    Modules modules = new Modules(compilers, KernelCache.standard());
    return IntStream.range(0, count[0]).<Device>mapToObj(i -> new CudaDevice(i, facts(i, driver), modules)).toList();
  }

  private static String whyNoDriver() {
    String system = System.getProperty("os.name", "");
    if (!System.getProperty("os.arch", "").matches("amd64|x86_64") || !system.matches("Linux|Windows.*")) {
      return "the cuda back end needs Linux or Windows on x86-64: use " + Setting.BACKEND + " opencl or cpu";
    } else if (CudaDevices.class.getResource("/jcuda/driver/JCudaDriver.class") == null) {
      return "the cuda back end needs the optional jars org.jcuda:jcuda and jcuda-natives on the class path";
    }
    return "no NVIDIA driver was found (" + (system.equals("Linux") ? "libcuda.so.1" : "nvcuda.dll")
        + "): install the driver, and the CUDA 12 toolkit for NVRTC and cuBLAS";
  }

  private static CudaDevice.Facts facts(int number, String driver) {
    CUdevice device = new CUdevice();
    Calls.check("cuDeviceGet", JCudaDriver.cuDeviceGet(device, number));
    byte[] name = new byte[256];
    Calls.check("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, device));
    long[] memory = new long[1];
    Calls.check("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(memory, device));
    return new CudaDevice.Facts(device, new String(name, StandardCharsets.UTF_8).split("\0", 2)[0].strip(), driver,
        10 * attribute(device, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
            + attribute(device, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR),
        attribute(device, CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT),
        attribute(device, CU_DEVICE_ATTRIBUTE_MAX_THREADS_PER_MULTIPROCESSOR), memory[0]);
  }

  private static int attribute(CUdevice device, int attribute) {
    int[] value = new int[1];
    Calls.check("cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
    return value[0];
  }
}
