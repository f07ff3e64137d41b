package io.lagzero.engine.opencl;

import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Oclgrind keeps its queues in lists without a lock, so only one thread at a time may call it. */
final class OneAtATime {
  private static final Object LOCK = new Object();
  private static final Map<Object, Object> TARGETS = new IdentityHashMap<>();

  private OneAtATime() {}

  /** The same device, but every call to it, to its queues, kernels and buffers takes one lock. */
  static Device of(Device device) {
    return (Device) guard(Device.class, device);
  }

  private static Object guard(Class<?> type, Object target) {
    Class<?>[] types = {type};
    Object guarded = Proxy.newProxyInstance(type.getClassLoader(), types, (proxy, method, arguments) -> {
      if (method.getName().equals("equals")) {
        return proxy == arguments[0];
      }
      synchronized (LOCK) {
        try {
          Object result = method.invoke(target, arguments == null ? null
              : Arrays.stream(arguments).map(argument -> TARGETS.getOrDefault(argument, argument)).toArray());
          Class<?> returned = method.getReturnType();
          return List.of(DeviceQueue.class, Kernel.class, DeviceBuffer.class).contains(returned)
              ? guard(returned, result) : result;
        } catch (InvocationTargetException e) {
          throw e.getCause();
        }
      }
    });
    TARGETS.put(guarded, target);
    return guarded;
  }
}
