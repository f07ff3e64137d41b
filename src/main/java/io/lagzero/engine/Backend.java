package io.lagzero.engine;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where work runs. Any thread may prepare tasks on it. Close it to free its devices. */
public final class Backend implements AutoCloseable {
  /** While one of a device's streams copies and rescores, the other runs a kernel. */
  private static final int STREAMS = 2;
  private static final int MOST_THREADS = 4096;

  private final int threads;
  private final boolean reference;
  private final @Nullable DeviceSet deviceSet;
  private final boolean automatic;
  private final Consumer<String> warnings;
  private final AtomicBoolean toldOfSlowDevices = new AtomicBoolean();

  private Backend(String asked, int threads, @Nullable DeviceSet deviceSet, Consumer<String> warnings) {
    this.threads = threads;
    this.reference = asked.equals("reference");
    this.automatic = asked.equals("auto");
    this.deviceSet = deviceSet;
    this.warnings = warnings;
    if (automatic && deviceSet != null) {
      deviceSet.backedByCpu();
    }
  }

  /** Opens {@code auto}, {@code cpu}, {@code opencl}, {@code cuda} or {@code reference}, with all cores and GPUs. */
  public static Backend open(String name) {
    return open(name, Runtime.getRuntime().availableProcessors(), List.of(), warning -> {});
  }

  /**
   * Opens a back end. A named one runs or fails; {@code auto} takes the CPU and the GPUs that work.
   *
   * @param name the back end
   * @param threads the CPU threads to use
   * @param devices the devices to use, by their numbers; empty for all GPUs
   * @param warnings told of a device that fails while others carry on
   */
  public static Backend open(String name, int threads, List<Integer> devices, Consumer<String> warnings) {
    checkThreads(threads);
    DeviceSet deviceSet = switch (name) {
      case "cpu", "reference" -> null;
      case "cuda", "opencl" -> new DeviceSet(name, Drivers.devices(name), devices, warnings);
      case "auto" -> workingGpus(devices, warnings);
      default -> throw new BadInputException(
          "unknown back end '" + name + "': use auto, cpu, opencl, cuda or reference");
    };
    if (deviceSet == null && !devices.isEmpty()) {
      throw new BadInputException(name.equals("auto")
          ? Setting.DEVICE + " was given, but no GPU works; `lagzero devices` says why"
          : Setting.DEVICE + " needs the cuda or opencl back end, and not " + name);
    }
    return new Backend(name, threads, deviceSet, warnings);
  }

  static void checkThreads(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(Setting.THREADS + " must be between 1 and " + MOST_THREADS + ", but is " + threads);
    }
  }

  /** A GPU that is there and goes unused gets one warning, with the first reason. */
  private static @Nullable DeviceSet workingGpus(List<Integer> devices, Consumer<String> warnings) {
    String reason = null;
    for (String name : List.of("cuda", "opencl")) {
      try {
        List<Device> gpus =
            Drivers.hintsAtGpu(name) ? Drivers.devices(name).stream().filter(Device::isGpu).toList() : List.of();
        if (!gpus.isEmpty()) {
          return new DeviceSet(name, gpus, devices, warnings);
        }
      } catch (DeviceException e) {
        reason = reason == null ? e.getMessage() : reason;
      }
    }
    if (Drivers.seesGpu() || reason != null) {
      warnings.accept("no GPU is used, because " + (reason == null ? Drivers.whyNoOpenCl() : reason));
    }
    return null;
  }

  /** The tuned CPU back end, on so many threads. */
  public static Backend cpu(int threads) {
    return open("cpu", threads, List.of(), warning -> {});
  }

  /** A back end on these devices, for tests. */
  static Backend on(String asked, int threads, List<Device> devices, Consumer<String> warnings) {
    return new Backend(asked, threads, new DeviceSet(asked, devices, List.of(), warnings), warnings);
  }

  /** The back end's name; never {@code auto}. */
  public String name() {
    if (deviceSet != null && usesDevices()) {
      return deviceSet.name();
    }
    return reference ? "reference" : "cpu";
  }

  /** The CPU threads that may be used. */
  public int threads() {
    return threads;
  }

  /** Whether tasks run as kernels. */
  public boolean usesDevices() {
    return deviceSet != null && !(automatic && deviceSet.working().isEmpty());
  }

  /** The work items of the latest launches on its devices, since the last call. */
  public List<Integer> takeLaunchSizes() {
    return deviceSet == null ? List.of()
        : deviceSet.working().stream().flatMap(device -> device.launches().take().stream()).toList();
  }

  /** Makes the workers for a task, which on a device compiles its kernels. */
  public <R> WorkerPool<R> prepare(Task<R> task) {
    return new WorkerPool<>(() -> createWorkers(task), () -> {
      if (!toldOfSlowDevices.getAndSet(true)) {
        warnings.accept("no GPU is used for this work, because feeding one costs the CPU more than doing the work");
      }
    });
  }

  private <R> List<PooledWorker<R>> createWorkers(Task<R> task) {
    List<PooledWorker<R>> workers = new ArrayList<>();
    try {
      if (deviceSet != null && task.runsOnDevice()) {
        deviceSet.working().forEach(device -> addStreams(task, deviceSet, device, workers));
        if (workers.isEmpty() && !automatic) {
          throw deviceSet.exhausted();
        }
      }
      if (workers.isEmpty() || (automatic && task.sharesWithCpu())) {
        workers.addAll(PooledWorker.onHost(threads, reference ? task::onReference : task::onCpu));
      }
      return workers;
    } catch (RuntimeException | Error e) {
      workers.forEach(PooledWorker::close);
      throw e;
    }
  }

  private <R> void addStreams(Task<R> task, DeviceSet set, Device device, List<PooledWorker<R>> workers) {
    int share = task.isHostBound() ? threads / Math.max(1, set.working().size()) : 0;
    int wanted = Math.min(task.mostQueues(), Math.max(STREAMS, Math.min(share, device.mostQueues())));
    AtomicInteger streams = new AtomicInteger();
    try {
      while (streams.get() < wanted) {
        DeviceQueue queue = device.openQueue();
        try {
          PooledWorker.DeviceStream stream = new PooledWorker.DeviceStream(set, device, queue, streams);
          workers.add(new PooledWorker<>(task.onDevice(queue), stream));
          streams.incrementAndGet();
        } catch (RuntimeException | Error e) {
          queue.close();
          throw e;
        }
      }
    } catch (DeviceException e) {
      if (streams.get() == 0 || !(e instanceof DeviceException.OutOfMemory)) {
        set.exclude(device, e);
      }
    }
  }

  @Override
  public void close() {
    if (deviceSet != null) {
      deviceSet.close();
    }
  }
}
