package io.lagzero.engine;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where work runs. Any thread may prepare tasks on it. Close it to free its devices.
 *
 * <p>Under {@code auto} nothing waits for a GPU, unless it was asked for by its number. The cores start at once, the
 * GPUs are opened, tested and given their kernels in the {@link Background}, and they join when they are ready.
 */
public final class Backend implements AutoCloseable {
  /** While one of a device's streams copies and rescores, the other runs a kernel. */
  private static final int STREAMS = 2;
  private static final int MOST_THREADS = 4096;

  private final int threads;
  private final boolean reference;
  private final boolean automatic;
  private final Consumer<String> warnings;
  private final AtomicBoolean toldOfSlowDevices = new AtomicBoolean();
  /** Null if the devices, or the lack of them, are known from the start. */
  private final @Nullable Background background;
  /** Guarded by the background's turns. */
  private @Nullable Opener opener;
  private volatile @Nullable DeviceSet deviceSet;
  /** Whether the devices count as in use. In the background they do only once they have joined some work. */
  private volatile boolean joined;

  /** Opens and tests the GPUs for {@code auto}. */
  @FunctionalInterface
  interface Opener {
    /** Null if none works. */
    @Nullable DeviceSet open(Consumer<String> warnings);
  }

  private Backend(String asked, int threads, @Nullable DeviceSet deviceSet, Consumer<String> warnings) {
    this.threads = threads;
    this.reference = asked.equals("reference");
    this.automatic = asked.equals("auto");
    this.warnings = warnings;
    this.background = null;
    this.joined = true;
    adopt(deviceSet);
  }

  /** {@code auto}, with GPUs that are opened once there is work for them. */
  Backend(int threads, Opener opener, Consumer<String> warnings) {
    Background jobs = new Background();
    this.threads = threads;
    this.reference = false;
    this.automatic = true;
    this.warnings = warning -> {
      if (!jobs.isOver()) {
        warnings.accept(warning);
      }
    };
    this.background = jobs;
    this.opener = opener;
  }

  private void adopt(@Nullable DeviceSet devices) {
    if (automatic && devices != null) {
      devices.backedByCpu();
    }
    deviceSet = devices;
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
    if (name.equals("auto") && devices.isEmpty() && (Drivers.hintsAtGpu("cuda") || Drivers.hintsAtGpu("opencl"))) {
      return new Backend(threads, told -> workingGpus(devices, told), warnings);
    }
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

  /** The back end's name; never {@code auto}, which is {@code cpu} until a GPU has joined it. */
  public String name() {
    DeviceSet devices = deviceSet;
    if (devices != null && usesDevices()) {
      return devices.name();
    }
    return reference ? "reference" : "cpu";
  }

  /** The name that long work gets. It waits until the GPUs have been opened and tested. */
  public String nameForLongWork() {
    if (background != null) {
      background.run(this::openDevices);
    }
    DeviceSet devices = deviceSet;
    return devices != null && !devices.working().isEmpty() ? devices.name() : name();
  }

  private void openDevices() {
    Opener pending = opener;
    opener = null;
    if (pending != null) {
      adopt(pending.open(warnings));
    }
  }

  /** The CPU threads that may be used. */
  public int threads() {
    return threads;
  }

  /** Whether tasks run as kernels. */
  public boolean usesDevices() {
    return joined && deviceSet != null && !(automatic && working().isEmpty());
  }

  /** Whether they do, or may come to. */
  public boolean mayUseDevices() {
    return background != null || usesDevices();
  }

  private List<Device> working() {
    DeviceSet devices = deviceSet;
    return devices == null ? List.of() : devices.working();
  }

  /** The work items of the latest launches on its devices, since the last call. */
  public List<Integer> takeLaunchSizes() {
    return working().stream().flatMap(device -> device.launches().take().stream()).toList();
  }

  /** Makes the workers for a task, which on a device compiles its kernels. */
  public <R> WorkerPool<R> prepare(Task<R> task) {
    WorkerPool<R> pool = new WorkerPool<>(() -> background == null ? createWorkers(task) : onHost(task), () -> {
      if (!toldOfSlowDevices.getAndSet(true)) {
        warnings.accept("no GPU is used for this work, because feeding one costs the CPU more than doing the work");
      }
    });
    return background == null || !task.runsOnDevice() ? pool : pool.expecting(new LateWorkers<>(background, () -> {
      openDevices();
      return onDevices(task);
    }, onCpu -> {
      joined = true;
      return task.sharesWithCpu() ? onCpu : List.of();
    }));
  }

  private <R> List<PooledWorker<R>> onHost(Task<R> task) {
    return PooledWorker.onHost(threads, reference ? task::onReference : task::onCpu);
  }

  private <R> List<PooledWorker<R>> onDevices(Task<R> task) {
    DeviceSet devices = deviceSet;
    List<PooledWorker<R>> workers = new ArrayList<>();
    try {
      if (devices != null) {
        devices.working().forEach(device -> addStreams(task, devices, device, workers));
        if (workers.isEmpty() && devices.working().isEmpty() && !automatic) {
          throw devices.exhausted();
        }
      }
      return workers;
    } catch (RuntimeException | Error e) {
      workers.forEach(PooledWorker::close);
      throw e;
    }
  }

  private <R> List<PooledWorker<R>> createWorkers(Task<R> task) {
    List<PooledWorker<R>> workers = deviceSet != null && task.runsOnDevice() ? onDevices(task) : new ArrayList<>();
    try {
      if (workers.isEmpty() || (automatic && task.sharesWithCpu())) {
        workers.addAll(onHost(task));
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
        if (!task.suits(queue)) {
          queue.close();
          return;
        }
        try {
          PooledWorker.DeviceStream stream = new PooledWorker.DeviceStream(set, device, queue, streams);
          Worker<R> worker = task.onDevice(queue);
          if (background != null) {
            worker.compileAhead(); // The cores would wait for a range in which a kernel is compiled.
          }
          workers.add(new PooledWorker<>(worker, stream));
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
    if (background == null) {
      closeDevices();
    } else {
      background.close(this::closeDevices);
    }
  }

  private void closeDevices() {
    DeviceSet devices = deviceSet;
    if (devices != null) {
      devices.close();
    }
  }
}
