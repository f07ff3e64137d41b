package io.lagzero.engine;

import io.lagzero.testing.KernelCase;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The kernels that the checks take. */
public final class Kernels {
  /** The faults of faulty.cl, in its order. */
  public enum Fault { STRAY_WRITE, RACE, DIVERGENT_BARRIER, SYNTAX, SPILL }

  private Kernels() {}

  /** Every {@link KernelCase} among the test classes. */
  public static List<KernelCase> cases() {
    Path root = Path.of("target", "test-classes");
    List<KernelCase> cases = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith("KernelCase.class")).sorted().toList()) {
        Class<?> type = Class.forName(root.relativize(file).toString().replace(File.separatorChar, '.')
            .replaceFirst("\\.class$", ""));
        if (!type.isInterface()) {
          cases.add((KernelCase) type.getConstructor().newInstance());
        }
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return cases;
  }

  /** Every kernel at its usual size. */
  public static List<KernelSource> usual() {
    return Stream.concat(Stream.of(KnownAnswer.SOURCE), cases().stream().flatMap(each -> each.usual().stream()))
        .distinct().toList();
  }

  /** A kernel with a fault. */
  public static KernelSource faulty(Fault fault) {
    return new KernelSource(List.of("faulty.cl"), Map.of("FAULT", fault.ordinal() + 1),
        fault == Fault.SPILL ? 1024 : 8);
  }

  /** Launches one group of a kernel with a fault. */
  public static void launchFaulty(Device device, Fault fault) {
    try (DeviceQueue queue = device.openQueue()) {
      queue.compile(faulty(fault), new int[0]).launch(8, new long[] {256}, new int[0], new int[256]);
    }
  }

  /** A back end on one device. */
  public static Backend on(String name, Device device) {
    return Backend.on(name, 2, List.of(device), warning -> {});
  }
}
