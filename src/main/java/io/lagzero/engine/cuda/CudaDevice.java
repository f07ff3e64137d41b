package io.lagzero.engine.cuda;

import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.LaunchSizes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** An NVIDIA GPU. Its queues share the kernels and the primary context, which is also the one that cuBLAS expects. */
final class CudaDevice implements Device {
  /** What the driver says of a device. The architecture is 86 for compute capability 8.6. */
  record Facts(CUdevice handle, String name, String driver, int architecture, int multiprocessors, int threadsEach,
      long memory) {}

  private final int number;
  private final Facts facts;
  private final Modules loader;
  private final LaunchSizes launches = new LaunchSizes();
  private final List<CUmodule> modules = new ArrayList<>();
  private final Map<KernelSource, CUfunction> functions = new HashMap<>();
  private final Set<CudaQueue> queues = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean usesCublas = new AtomicBoolean(true);
  private volatile Consumer<String> warnings = warning -> {};
  private volatile @Nullable CUcontext context;

  CudaDevice(int number, Facts facts, Modules loader) {
    this.number = number;
    this.facts = facts;
    this.loader = loader;
  }

  Facts facts() {
    return facts;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public String name() {
    return facts.name();
  }

  @Override
  public boolean isGpu() {
    return true;
  }

  @Override
  public String details() {
    return "sm_" + facts.architecture() + ", " + facts.multiprocessors() + " multiprocessors, "
        + (facts.memory() >> 20) + " MiB, " + facts.driver() + ", " + loader.compiler();
  }

  @Override
  public int mostQueues() {
    return 32;
  }

  @Override
  public LaunchSizes launches() {
    return launches;
  }

  @Override
  public synchronized DeviceQueue openQueue() {
    if (context == null) {
      CUcontext primary = new CUcontext();
      Calls.check("cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(primary, facts.handle()));
      context = primary;
    }
    CudaQueue queue = new CudaQueue(this);
    queues.add(queue);
    return queue;
  }

  @Override
  public void reportTo(Consumer<String> listener) {
    warnings = listener;
  }

  /** Tells the user of trouble that the device's work survives. */
  void warn(String trouble) {
    warnings.accept("cuda " + label() + ": " + trouble);
  }

  boolean usesCublas() {
    return usesCublas.get();
  }

  /** Keeps every queue from using cuBLAS again, and says so once. */
  void retireCublas(String reason) {
    if (usesCublas.getAndSet(false)) {
      warn("going on without cuBLAS, as " + reason);
    }
  }

  /** Makes the context current. A pooled thread may have served another device last, so every operation does this. */
  void enter() {
    Calls.check("cuCtxSetCurrent", tryToEnter());
  }

  int tryToEnter() {
    return JCudaDriver.cuCtxSetCurrent(Objects.requireNonNull(context, "the back end is closed"));
  }

  synchronized CUfunction function(KernelSource source) {
    CUfunction function = functions.get(source);
    if (function == null) {
      CUmodule module = loader.load(source.text(true), facts.architecture());
      modules.add(module);
      function = new CUfunction();
      Calls.check("cuModuleGetFunction", JCudaDriver.cuModuleGetFunction(function, module, KernelSource.ENTRY));
      functions.put(source, function);
    }
    return function;
  }

  /** Says whether the queue was still open. */
  boolean forget(CudaQueue queue) {
    return queues.remove(queue);
  }

  @Override
  public synchronized void close() {
    if (context == null) {
      return;
    }
    List.copyOf(queues).forEach(CudaQueue::close);
    Calls.freed("cuCtxSetCurrent", tryToEnter());
    modules.forEach(module -> Calls.freed("cuModuleUnload", JCudaDriver.cuModuleUnload(module)));
    modules.clear();
    functions.clear();
    context = null;
    Calls.freed("cuDevicePrimaryCtxRelease", JCudaDriver.cuDevicePrimaryCtxRelease(facts.handle()));
  }
}
