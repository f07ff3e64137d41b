package io.lagzero.engine;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.design.Setting;
import io.lagzero.result.DeviceInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What this machine can run: every back end and device, and why any is unusable. */
public final class Inventory {
  private Inventory() {}

  /** Tries the devices of one back end, or of all for {@code auto}, and of those only the numbered ones, if any. */
  public static List<DeviceInfo> take(String backend, int threads, List<Integer> numbers) {
    Backend.checkThreads(threads);
    if (!backend.equals("auto")) {
      List<DeviceInfo> entries = of(backend, threads, numbers);
      if (!entries.get(0).isInstalled()) {
        throw new FailureException(Objects.requireNonNull(entries.get(0).problem()));
      }
      return entries;
    } else if (!numbers.isEmpty()) {
      throw new BadInputException(Setting.DEVICE + " needs " + Setting.BACKEND + " cuda or " + Setting.BACKEND
          + " opencl here");
    }
    return Stream.of("cuda", "opencl", "cpu", "reference").flatMap(name -> of(name, threads, numbers).stream())
        .toList();
  }

  /** The back end that {@code auto} takes, given all the entries. */
  public static String automatic(List<DeviceInfo> entries) {
    return entries.stream().filter(entry -> entry.gpu() && entry.isUsable()).map(DeviceInfo::backend)
        .filter(Drivers::hintsAtGpu).findFirst().orElse("cpu");
  }

  private static List<DeviceInfo> of(String backend, int threads, List<Integer> numbers) {
    if (!backend.equals("cuda") && !backend.equals("opencl")) {
      try (Backend host = Backend.open(backend, threads, numbers, warning -> {})) {
        return List.of(new DeviceInfo(backend, null, processor(), host.threads()
            + (threads == 1 ? " thread" : " threads")
            + (backend.equals("cpu") ? "" : ", plain code for checking"), false, false, null));
      }
    }
    try {
      List<Device> present = Drivers.devices(backend);
      return (numbers.isEmpty() ? present : DeviceSet.choose(backend, present, numbers)).stream()
          .map(device -> examine(backend, device)).toList();
    } catch (DeviceException e) {
      return List.of(new DeviceInfo(backend, null, "", "", false, false, String.valueOf(e.getMessage())));
    }
  }

  private static DeviceInfo examine(String backend, Device device) {
    String details = "";
    try (device) {
      details = device.details();
      KnownAnswer.check(device);
      try (DeviceQueue queue = device.openQueue()) {
        return new DeviceInfo(backend, device.number(), device.name(), details, device.isGpu(),
            queue.dense().isPresent(), null);
      }
    } catch (DeviceException e) {
      return new DeviceInfo(backend, device.number(), device.name(), details, device.isGpu(), false,
          String.valueOf(e.getMessage()));
    }
  }

  private static String processor() {
    String fallback = Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines.filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip()).findFirst().orElse(fallback);
    } catch (IOException | UncheckedIOException e) {
      return fallback;
    }
  }
}
