package io.lagzero.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.cli.Main;
import io.lagzero.result.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the command line in this JVM. */
public record Cli(int code, String out, String err) {
  /** Runs the words of {@code line}, split at spaces, followed by the others, such as paths. */
  public static Cli run(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words(line, more).toArray(String[]::new));
    return new Cli(code, out.toString(), err.toString());
  }

  /** The same command in a JVM of its own, with these options for Java. */
  public static ProcessBuilder process(List<String> javaOptions, String line, Object... more) {
    List<String> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    // However busy the machine is, an interrupted search gets the time to end in good order.
    command.add("-Dlagzero.patience=600000");
    // The jar's manifest says the same.
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(javaOptions);
    command.add(Main.class.getName());
    command.addAll(words(line, more));
    return new ProcessBuilder(command);
  }

  /** Runs a process to its end. */
  public static Cli finish(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("lagzero", ".out");
      Path err = Files.createTempFile("lagzero", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
        return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<String> words(String line, Object... more) {
    return Stream.concat(Arrays.stream(line.split(" ")), Arrays.stream(more).map(String::valueOf))
        .filter(word -> !word.isEmpty()).toList();
  }

  /** Standard output as JSON, after checking that the command succeeded. */
  public JsonNode json() {
    assertThat(code).as(err).isZero();
    return Json.parse(out.getBytes(StandardCharsets.UTF_8));
  }
}
