package io.lagzero.engine.opencl;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import io.lagzero.engine.DeviceException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls the driver for what Aparapi does not offer: facts about devices, and memory that stays on them. */
final class OpenCl {
  /** Held for good: JNA unloads a library that is no longer reachable. */
  private static @Nullable NativeLibrary library;
  private static @Nullable NativeLibrary serving;

  private OpenCl() {}

  /** Calls a function that returns its status. A {@code long} serves for a size, and 0L for a null pointer. */
  static void call(String name, Object... arguments) {
    check(name, function(name).invokeInt(arguments));
  }

  /** Calls a function that returns a handle, and gives its status through a last parameter, which this adds. */
  static Pointer create(String name, Object... arguments) {
    int[] status = new int[1];
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = status;
    Pointer handle = function(name).invokePointer(all);
    check(name, status[0]);
    return handle;
  }

  /** Frees something. After a fault that can fail too, and the clean-up must go on. */
  static void release(String name, Pointer handle) {
    int status = function(name).invokeInt(new Object[] {handle});
    if (status != 0) {
      System.getLogger("io.lagzero").log(System.Logger.Level.DEBUG, name + " gave the OpenCL error " + status);
    }
  }

  static void check(String call, int status) {
    if (status != 0) {
      throw switch (status) {
        case -4 -> new DeviceException.OutOfMemory(call + " gave CL_MEM_OBJECT_ALLOCATION_FAILURE");
        case -6 -> new DeviceException.OutOfMemory(call + " gave CL_OUT_OF_HOST_MEMORY");
        case -61 -> new DeviceException.OutOfMemory(call + " gave CL_INVALID_BUFFER_SIZE");
        default -> new DeviceException(call + " gave the OpenCL error " + status);
      };
    }
  }

  static synchronized Function function(String name) {
    if (library == null) {
      if (Platform.isLinux()) {
        // Otherwise PoCL takes SIGFPE, and a division by zero in Java gives a number.
        NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {"POCL_SIGFPE_HANDLER", "0", 0});
      }
      NativeLibrary loaded = NativeLibrary.getInstance(Platform.isLinux() ? "libOpenCL.so.1" : "OpenCL");
      library = loaded;
      // A preloaded OpenCL, such as Oclgrind, must serve these calls as it serves Aparapi's.
      serving = Platform.isLinux() ? NativeLibrary.getProcess() : loaded;
    }
    return Objects.requireNonNull(serving).getFunction(name);
  }
}
