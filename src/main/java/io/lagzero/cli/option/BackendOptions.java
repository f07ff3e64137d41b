package io.lagzero.cli.option;

import io.lagzero.Lagzero;
import io.lagzero.cli.output.HelpGroup;
import io.lagzero.cli.output.Terminal;
import io.lagzero.workflow.diagnostics.Diagnostics;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where work runs. They open the library. */
@HelpGroup(HelpGroup.Heading.BACK_END)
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

  /** Whether spark-submit started this program, which it says in a system property. */
  public static boolean underSpark() {
    return Boolean.getBoolean("SPARK_SUBMIT") || System.getProperty("spark.master") != null;
  }

  public Diagnostics diagnostics() {
    return Lagzero.diagnostics(name, threads, devices);
  }

  public Lagzero openLibrary() {
    return Lagzero.open(name, threads, devices, this::warn);
  }

  /** As {@link #openLibrary}, but {@code auto} takes the CPU: for work that is done before a GPU could be started. */
  public Lagzero openLibraryForSmallWork() {
    return Lagzero.open(name.equals("auto") && devices.isEmpty() ? "cpu" : name, threads, devices, this::warn);
  }

  /** As {@link #openLibrary}, but on the cluster under spark-submit. */
  public Lagzero openLibraryForSweep() {
    return underSpark() ? Lagzero.openOnSpark(name, this::warn) : openLibrary();
  }

  private void warn(String text) {
    Terminal.of(spec.commandLine().getErr()).warn(text);
  }
}
