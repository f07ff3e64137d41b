package io.lagzero.engine;

import io.lagzero.design.BadInputException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The devices that a back end uses. Each has passed the known-answer test, and one that fails later is left out. */
final class DeviceSet implements AutoCloseable {
  private final String name;
  private final List<Device> chosen;
  private final List<Device> working;
  private final Consumer<String> warnings;
  private String lastFailure = "";
  private boolean cpuFollows;

  /**
   * Tests the devices with these numbers, or else all the GPUs, or else the first device.
   *
   * @throws DeviceException if none of them works
   */
  DeviceSet(String name, List<Device> present, List<Integer> numbers, Consumer<String> warnings) {
    this.name = name;
    this.warnings = warnings;
    chosen = choose(name, present, numbers);
    working = new CopyOnWriteArrayList<>(chosen);
    try {
      for (Device device : chosen) {
        device.reportTo(warnings);
        try {
          KnownAnswer.check(device);
        } catch (DeviceException e) {
          exclude(device, e);
        }
      }
      if (working.isEmpty()) {
        throw exhausted();
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  static List<Device> choose(String name, List<Device> present, List<Integer> numbers) {
    for (int number : numbers) {
      if (number < 0 || number >= present.size()) {
        throw new BadInputException("the " + name + " back end has no device " + number + ": "
            + (present.size() == 1 ? "its only device is 0" : "its devices are 0 to " + (present.size() - 1)));
      }
    }
    if (!numbers.isEmpty()) {
      return numbers.stream().distinct().map(present::get).toList();
    }
    List<Device> gpus = present.stream().filter(Device::isGpu).toList();
    return gpus.isEmpty() ? present.subList(0, 1) : gpus;
  }

  String name() {
    return name;
  }

  /** The devices that have not failed. */
  List<Device> working() {
    return working;
  }

  /** Notes that the CPU goes on when the last device has failed. */
  synchronized void backedByCpu() {
    cpuFollows = true;
  }

  /** Gives a device no more work, and warns if anything is left to do it. */
  synchronized void exclude(Device device, DeviceException cause) {
    if (working.remove(device)) {
      lastFailure = name + " " + device.label() + " failed: " + cause.getMessage();
      if (!working.isEmpty() || cpuFollows) {
        warnings.accept(lastFailure + "; its work goes to " + (working.isEmpty() ? "the CPU" : "the other devices"));
      }
    }
  }

  /** The error for when no device is left. */
  synchronized DeviceException exhausted() {
    return new DeviceException(lastFailure);
  }

  @Override
  public void close() {
    chosen.forEach(Device::close);
  }
}
