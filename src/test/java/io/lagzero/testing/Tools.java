package io.lagzero.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Other programs that the tests of the packaged product run. */
public final class Tools {
  private Tools() {}

  /** Runs the Maven that runs the tests, and asserts that it succeeds. */
  public static void maven(Path folder, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
        "-B", "-q"));
    command.addAll(List.of(arguments));
    Cli run = Cli.finish(new ProcessBuilder(command).directory(folder.toFile()));
    assertThat(run.code()).as(run.out() + run.err()).isZero();
  }
}
