package io.lagzero.cli.option;

import io.lagzero.engine.Backend;
import io.lagzero.engine.Inventory;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where work runs. */
public final class BackendOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--backend", paramLabel = "auto|cpu|opencl|cuda|reference",
      description = "Where the work runs (default: auto). A named back end never falls back.")
  private String name = "auto";

  @Option(names = "--threads", paramLabel = "T", description = "CPU threads (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--device", split = ",", paramLabel = "I",
      description = "The devices to use, as `devices` numbers them (default: all GPUs).")
  private List<Integer> devices = new ArrayList<>();

  /** The name as it was given. */
  String name() {
    return name;
  }

  public int threads() {
    return threads;
  }

  /** Tries the chosen back end's devices, or all for {@code auto}. */
  public List<Inventory.Entry> inventory() {
    return Inventory.take(name, threads, devices);
  }

  public Backend open() {
    return open(name);
  }

  /** As {@link #open()}, but {@code auto} takes the CPU: for work that is done before a GPU could be started. */
  public Backend openForSmallWork() {
    return open(name.equals("auto") && devices.isEmpty() ? "cpu" : name);
  }

  private Backend open(String chosen) {
    return Backend.open(chosen, threads, devices, text -> spec.commandLine().getErr().println("lagzero: " + text));
  }
}
