package io.lagzero.engine;

import io.lagzero.design.BadInputException;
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
  private final @Nullable DeviceSet fleet;
  private final boolean automatic;
  private final Consumer<String> warnings;
  private final AtomicBoolean fellBack = new AtomicBoolean();

  private Backend(String asked, int threads, @Nullable DeviceSet fleet, Consumer<String> warnings) {
    this.threads = threads;
    this.reference = asked.equals("reference");
    this.automatic = asked.equals("auto");
    this.fleet = fleet;
    this.warnings = warnings;
  }

  /** Opens {@code auto}, {@code cpu}, {@code opencl}, {@code cuda} or {@code reference}, with all cores and GPUs. */
  public static Backend open(String name) {
    return open(name, Runtime.getRuntime().availableProcessors(), List.of(), warning -> {});
  }

  /**
   * Opens a back end. A named one runs or fails; {@code auto} takes a working GPU, and otherwise the CPU.
   *
   * @param name the back end
   * @param threads the CPU threads to use
   * @param devices the devices to use, by their numbers; empty for all GPUs
   * @param warnings told of a device that fails while others carry on
   */
  public static Backend open(String name, int threads, List<Integer> devices, Consumer<String> warnings) {
    checkThreads(threads);
    DeviceSet fleet = switch (name) {
      case "cpu", "reference" -> null;
      case "cuda", "opencl" -> new DeviceSet(name, Drivers.devices(name), devices, warnings);
      case "auto" -> workingGpus(devices, warnings);
      default -> throw new BadInputException(
          "unknown back end '" + name + "': use auto, cpu, opencl, cuda or reference");
    };
    if (fleet == null && !devices.isEmpty()) {
      throw new BadInputException(name.equals("auto")
          ? "--device was given, but no GPU works; `lagzero devices` says why"
          : "--device needs the cuda or opencl back end, and not " + name);
    }
    return new Backend(name, threads, fleet, warnings);
  }

  static void checkThreads(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException("--threads must be between 1 and " + MOST_THREADS + ", but is " + threads);
    }
  }

  private static @Nullable DeviceSet workingGpus(List<Integer> devices, Consumer<String> warnings) {
    for (String name : List.of("cuda", "opencl")) {
      List<Device> present = presentGpus(name);
      if (!present.isEmpty()) {
        try {
          return new DeviceSet(name, present, devices, warnings);
        } catch (DeviceException e) {
          warnings.accept(e.getMessage() + "; trying another back end");
        }
      }
    }
    return null;
  }

  /** A back end that is not installed is no news, so this is silent. GPUs come first in a list of devices. */
  private static List<Device> presentGpus(String name) {
    try {
      return Drivers.hintsAtGpu(name) ? Drivers.devices(name).stream().filter(Device::isGpu).toList() : List.of();
    } catch (DeviceException e) {
      return List.of();
    }
  }

  /** The tuned CPU back end, on so many threads. */
  public static Backend cpu(int threads) {
    return open("cpu", threads, List.of(), warning -> {});
  }

  /** A back end on these devices, for tests. */
  static Backend on(String asked, List<Device> devices, Consumer<String> warnings) {
    return new Backend(asked, 2, new DeviceSet(asked, devices, List.of(), warnings), warnings);
  }

  /** The back end's name; never {@code auto}. */
  public String name() {
    if (fleet != null && usesDevices()) {
      return fleet.name();
    }
    return reference ? "reference" : "cpu";
  }

  /** The CPU threads that may be used. */
  public int threads() {
    return threads;
  }

  /** Whether tasks run as kernels. */
  public boolean usesDevices() {
    return fleet != null && !fellBack.get();
  }

  /** Makes the workers for a task, which on a device compiles its kernels. */
  public <R> WorkerPool<R> prepare(Task<R> task) {
    return new WorkerPool<>(() -> hire(task));
  }

  /** At least one hand. A crew asks again when it has lost them all. */
  private <R> List<PooledWorker<R>> hire(Task<R> task) {
    List<PooledWorker<R>> hands = new ArrayList<>();
    if (fleet != null) {
      try {
        for (Device device : fleet.working()) {
          hireStreams(task, fleet, device, hands);
        }
      } catch (RuntimeException | Error e) {
        hands.forEach(PooledWorker::close);
        throw e;
      }
      if (!hands.isEmpty()) {
        return hands;
      } else if (!automatic) {
        throw fleet.exhausted();
      } else if (!fellBack.getAndSet(true)) {
        warnings.accept(fleet.exhausted().getMessage() + "; its work goes to the CPU");
      }
    }
    for (int i = 0; i < threads; i++) {
      hands.add(new PooledWorker<>(reference ? task.onReference() : task.onCpu(), null));
    }
    return hands;
  }

  private <R> void hireStreams(Task<R> task, DeviceSet fleet, Device device, List<PooledWorker<R>> hands) {
    int share = task.isHostBound() ? threads / Math.max(1, fleet.working().size()) : 0;
    int wanted = Math.max(STREAMS, Math.min(share, device.mostQueues()));
    AtomicInteger streams = new AtomicInteger();
    try {
      while (streams.get() < wanted) {
        DeviceQueue queue = device.openQueue();
        try {
          hands.add(new PooledWorker<>(task.onDevice(queue), new PooledWorker.Post(fleet, device, queue, streams)));
          streams.incrementAndGet();
        } catch (RuntimeException | Error e) {
          queue.close();
          throw e;
        }
      }
    } catch (DeviceException e) {
      if (streams.get() == 0 || !(e instanceof DeviceException.OutOfMemory)) {
        fleet.retire(device, e);
      }
    }
  }

  @Override
  public void close() {
    if (fleet != null) {
      fleet.close();
    }
  }
}
