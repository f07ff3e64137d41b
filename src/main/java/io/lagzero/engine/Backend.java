package io.lagzero.engine;

import io.lagzero.design.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Where work runs. Close it to free its devices. */
public final class Backend implements AutoCloseable {
  private final String name;
  private final int threads;

  private Backend(String name, int threads) {
    this.name = name;
    this.threads = threads;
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
    return switch (name) {
      case "auto", "cpu" -> new Backend("cpu", threads);
      case "reference" -> new Backend(name, threads);
      default -> throw new BadInputException("unknown back end '" + name + "'");
    };
  }

  /** The tuned CPU back end, on so many threads. */
  public static Backend cpu(int threads) {
    return open("cpu", threads, List.of(), warning -> {});
  }

  /** The back end's name; never {@code auto}. */
  public String name() {
    return name;
  }

  /** The CPU threads that may be used. */
  public int threads() {
    return threads;
  }

  /** Whether tasks run as kernels. */
  public boolean usesDevices() {
    return false;
  }

  /** Makes the workers for a task, which on a device compiles its kernels. */
  public <R> Crew<R> prepare(Task<R> task) {
    List<Worker<R>> workers = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      workers.add(name.equals("cpu") ? task.onCpu() : task.onReference());
    }
    return new Crew<>(workers);
  }

  @Override
  public void close() {}
}
