package io.lagzero.cluster;

import io.lagzero.design.FailureException;
import io.lagzero.engine.Backend;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.SweepJson;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.workflow.Sweeps;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.resource.ResourceInformation;
import org.jspecify.annotations.Nullable;

/** What an executor does: one range of units, from the driver's state to its own, both in a checkpoint's JSON. */
final class SparkUnits implements Function<String, SparkUnits.Answer> {
  private static final long serialVersionUID = 1;

  /** A sweep may hold large tables, which an executor's tasks share. */
  private static @Nullable Sweep kept;

  /** The state of the range, and the back end that did it. */
  record Answer(String state, String backend) implements Serializable {}

  private final String backend;
  private final long from;
  private final long to;

  SparkUnits(String backend, long from, long to) {
    this.backend = backend;
    this.from = from;
    this.to = to;
  }

  static SweepState parse(String json) {
    return SweepJson.read(Json.parse(json.getBytes(StandardCharsets.UTF_8)));
  }

  @Override
  public Answer call(String json) {
    SweepState driver = parse(json);
    SweepRun run = new SweepRun(sweep(driver.spec()), Shard.WHOLE);
    run.state().differenceFrom(driver).ifPresent(why -> {
      throw new FailureException("an executor runs another release of lagzero than the driver: " + why);
    });
    run.absorbLeaders(driver);
    TaskContext task = TaskContext.get();
    ResourceInformation gpus = task.resourcesJMap().get("gpu");
    List<Integer> devices = gpus == null ? List.of() : deviceNumbers(gpus.addresses());
    // A GPU that Spark did not assign may be somebody else's, so `auto` leaves it alone.
    String name = backend.equals("auto") && devices.isEmpty() ? "cpu" : backend;
    boolean onHost = name.equals("cpu") || name.equals("reference");
    Consumer<String> executorLog = System.err::println;
    try (Backend opened = Backend.open(name, task.cpus(), onHost ? List.of() : devices, executorLog)) {
      run.work(Ranges.of(from, to), opened, new Monitor() {
        @Override
        public boolean stopRequested() {
          return task.isInterrupted();
        }
      });
      if (run.state().done().size() != to - from) {
        throw new FailureException("Spark stopped the task");
      }
      return new Answer(SweepJson.toJson(run.state()), opened.name());
    }
  }

  private static synchronized Sweep sweep(SweepSpec spec) {
    if (kept == null || !kept.spec().equals(spec)) {
      kept = Sweeps.of(spec);
    }
    return kept;
  }

  private static List<Integer> deviceNumbers(String[] addresses) {
    for (String address : addresses) {
      if (!address.matches("\\d{1,4}")) {
        throw new FailureException("Spark assigned the GPU '" + address + "', but lagzero needs the discovery script "
            + "to give the numbers that `lagzero devices` shows");
      }
    }
    return Arrays.stream(addresses).map(Integer::valueOf).distinct().toList();
  }
}
