package io.lagzero.engine.opencl;

import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** Oclgrind keeps its queues in lists without a lock, so only one thread at a time may call it. */
final class OneAtATime {
  private static final Object LOCK = new Object();

  private OneAtATime() {}

  /** The same device, but every call to it, to its queues and to their kernels takes one lock. */
  static Device of(Device device) {
    return (Device) guard(Device.class, device);
  }

  private static Object guard(Class<?> type, Object target) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
      if (method.getName().equals("equals")) {
        return proxy == arguments[0];
      }
      synchronized (LOCK) {
        try {
          Object result = method.invoke(target, arguments);
          Class<?> returned = method.getReturnType();
          return returned == DeviceQueue.class || returned == Kernel.class ? guard(returned, result) : result;
        } catch (InvocationTargetException e) {
          throw e.getCause();
        }
      }
    });
  }
}
