package io.lagzero.workflow.diagnostics;

import io.lagzero.design.Internal;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Inventory;
import io.lagzero.result.DeviceInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists, checks and measures this machine's back ends. {@code Lagzero.diagnostics} gives one, for one thread's use. */
public final class Diagnostics {
  private final List<DeviceInfo> devices;
  private final int threads;
  private final SelfTest selfTest = new SelfTest();

  /**
   * One check on one device.
   *
   * @param name what was checked
   * @param failure what went wrong, or null
   */
  public record Check(String name, @Nullable String failure) {
    public boolean passed() {
      return failure == null;
    }
  }

  @Internal
  public Diagnostics(String backend, int threads, List<Integer> numbers) {
    this.devices = Inventory.take(backend, threads, numbers);
    this.threads = threads;
  }

  /** The back ends and devices that were asked for, usable or not. */
  public List<DeviceInfo> devices() {
    return devices;
  }

  /** The back end that {@code auto} would take among these. */
  public String automatic() {
    return Inventory.automatic(devices);
  }

  /**
   * Compares every kind of work on a device with the reference, and reports each check as it ends. A back end that is
   * not installed has no checks. A device that is there and does not work fails one.
   */
  public List<Check> selfTest(DeviceInfo device, Consumer<Check> report) {
    List<Check> checks = new ArrayList<>();
    Consumer<Check> keep = report.andThen(checks::add);
    if (device.number() != null) {
      keep.accept(new Check("known-answer test", device.problem()));
    }
    if (device.isUsable()) {
      try (Backend backend = open(device)) {
        selfTest.run(backend, keep);
      }
    }
    return checks;
  }

  /** Measures each workload on a device for so long, after as long a warm-up, and reports its rate a second. */
  public void bench(DeviceInfo device, Duration time, BiConsumer<Workload, Double> report) {
    bench(device, List.of(Workload.values()), time, (workload, measured) -> report.accept(workload, measured.rate()));
  }

  /** The same for these workloads, with what each costs the host. */
  public void bench(
      DeviceInfo device, List<Workload> workloads, Duration time, BiConsumer<Workload, Measurement> report) {
    try (Backend backend = open(device)) {
      for (Workload workload : workloads) {
        if (workload.suits(backend)) {
          report.accept(workload, workload.measure(backend, time));
        }
      }
    }
  }

  private Backend open(DeviceInfo device) {
    List<Integer> alone = device.number() == null ? List.of() : List.of(device.number());
    return Backend.open(device.backend(), threads, alone, warning -> {});
  }
}
