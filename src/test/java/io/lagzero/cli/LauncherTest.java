package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher in a checkout of its own, with scripts in place of Maven and Java. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir
  Path home;

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theFirstBuildLeaksNoEscapeCodes(int code) throws IOException {
    Cli run = launch("printf '\\033[1;31mcause\\033[m\\n'; printf '\\033[0m' >&2; exit " + code);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err()).isEqualTo(
        "lagzero: building the jar\n" + (code == 0 ? "" : "cause\n\nlagzero: the build failed\n"));
    assertThat(run.out().contains("-Dlagzero.out.columns=0")).as("a file is no screen").isEqualTo(code == 0);
  }

  @Test
  void theJarOfABuildThatWasStoppedIsBuiltAgain() throws IOException {
    assertThat(launch("echo half >target/lagzero.jar; exit 130").code()).isOne();
    assertThat(launch("true").err()).isEqualTo("lagzero: building the jar\n");
    assertThat(launch("true").err()).doesNotContain("building");
  }

  private Cli launch(String maven) throws IOException {
    Path bin = home.resolve("bin");
    if (!Files.exists(bin)) {
      Files.copy(Path.of("bin", "lagzero"), Files.createDirectories(bin).resolve("lagzero"));
      Files.createFile(home.resolve("pom.xml"));
    }
    script("mvn", maven);
    script("java", "echo \"$@\"");
    ProcessBuilder process = new ProcessBuilder("sh", bin.resolve("lagzero").toString());
    process.environment().putAll(Map.of("PATH", bin + ":" + System.getenv("PATH"), "JAVA_HOME", home.toString(),
        "XDG_CACHE_HOME", home.resolve("cache").toString()));
    return Cli.finish(process);
  }

  private void script(String name, String line) throws IOException {
    Files.setPosixFilePermissions(Files.writeString(home.resolve("bin").resolve(name), "#!/bin/sh\n" + line + "\n"),
        PosixFilePermissions.fromString("rwx------"));
  }
}
