package io.lagzero.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.SweepJson;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import io.lagzero.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to a Spark cluster of two executor processes on loopback. */
class SparkIT {
  private static final Path SPARK_HOME = Path.of("target", "spark-home").toAbsolutePath();

  @TempDir
  Path folder;

  @BeforeAll
  static void layOutSpark() throws IOException {
    assumeTrue(Runtime.version().feature() <= 21, "Spark 4.0 itself does not start on a later Java");
    Tools.maven(Path.of("src", "test", "spark"),
        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
        "-DoutputDirectory=" + SPARK_HOME.resolve("jars"));
    Files.writeString(SPARK_HOME.resolve("RELEASE"), "");
  }

  /** The back end is {@code auto}, which takes the stand-in for a GPU only because Spark assigns it. */
  @Test
  void anExhaustiveSearchOnAssignedGpusSurvivesTheLossOfAnExecutor() throws Exception {
    Path discovery = Files.writeString(folder.resolve("gpus.sh"),
        "#!/bin/sh\necho '{\"name\": \"gpu\", \"addresses\": [\"0\"]}'\n");
    assertThat(discovery.toFile().setExecutable(true)).isTrue();
    String search = "search exhaustive -n 34 -k 16 --top 4 --json";
    Path checkpoint = folder.resolve("state.json");
    Process driver = submit(List.of("spark.worker.resource.gpu.amount=1", "spark.executor.resource.gpu.amount=1",
        "spark.task.resource.gpu.amount=1", "spark.worker.resource.gpu.discoveryScript=" + discovery),
        search + " --checkpoint " + checkpoint);
    try {
      // Tasks wait in line, so an executor that has started one is busy until the search ends.
      while (!log().contains(",executor 0,") || !log().contains(",executor 1,")) {
        assertThat(driver.isAlive()).as(log()).isTrue();
        Thread.sleep(20);
      }
      executors(driver).get(0).destroyForcibly();
      JsonNode result = finish(driver);
      assertThat(log()).contains("Lost executor", "Starting task 0.1 ");
      assertThat(result.at("/stats/backend").asText()).isEqualTo("spark:cuda");
      assertSameAnswer(result, search);
      assertThat(Json.read(checkpoint, SweepJson::read).isWhole()).isTrue();
    } finally {
      stop(driver);
    }
  }

  @Tag("slow")
  @Test
  void aRandomSearchLeavesGpusAloneThatSparkDoesNotAssign() throws Exception {
    String search = "search random -n 255 -k 16 --count 1e6 --top 4 --json";
    Process driver = submit(List.of(), search);
    try {
      JsonNode result = finish(driver);
      assertThat(result.at("/stats/backend").asText()).isEqualTo("spark:cpu");
      assertSameAnswer(result, search);
    } finally {
      stop(driver);
    }
  }

  private static void assertSameAnswer(JsonNode result, String search) {
    JsonNode alone = Cli.run(search + " --backend cpu").json();
    for (String field : List.of("/designs", "/stats/complete", "/stats/covered", "/stats/optimal_count")) {
      assertThat(result.at(field)).as(field).isEqualTo(alone.at(field));
    }
  }

  /** Starts the class that the script spark-submit starts. */
  private Process submit(List<String> more, String search) throws IOException {
    List<String> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
        "--add-opens=java.base/java.nio=ALL-UNNAMED", "-cp", SPARK_HOME.resolve("jars") + File.separator + "*",
        "org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,1024]"));
    Stream.concat(Stream.of("spark.ui.enabled=false", "spark.driver.host=127.0.0.1", "spark.master.rest.enabled=false",
        "spark.scheduler.minRegisteredResourcesRatio=1", "spark.cores.max=2", "spark.local.dir=" + folder,
        "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"),
        more.stream()).forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.add(Path.of("target", "lagzero.jar").toAbsolutePath().toString());
    command.addAll(List.of(search.split(" ")));
    ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(folder.resolve("stdout").toFile())
        .redirectError(folder.resolve("stderr").toFile());
    builder.environment().putAll(Map.of("SPARK_HOME", SPARK_HOME.toString(), "SPARK_LOCAL_IP", "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME", "127.0.0.1", "SPARK_SCALA_VERSION", "2.13"));
    return Backends.require("cuda", builder).start();
  }

  private JsonNode finish(Process driver) throws IOException, InterruptedException {
    assertThat(driver.waitFor(10, TimeUnit.MINUTES)).as(log()).isTrue();
    return new Cli(driver.exitValue(), Files.readString(folder.resolve("stdout")), log()).json();
  }

  private static List<ProcessHandle> executors(Process driver) {
    return driver.children().filter(child -> child.info().command().orElse("").endsWith("java")).toList();
  }

  private static void stop(Process driver) {
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly();
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("stderr"), StandardCharsets.ISO_8859_1);
  }
}
