package io.lagzero.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagzero.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The folder of a reader who follows the guide: it has the guide's experiment file, and lagzero on the PATH. */
record Workspace(Path folder) {
  static Workspace in(Path folder) throws IOException {
    Files.writeString(folder.resolve("experiment.yaml"), Page.of("docs/guide/experiments.md").code("yaml"));
    Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("lagzero");
    Files.writeString(launcher, Cli.process(List.of(), "").command().stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    return new Workspace(folder);
  }

  /** Runs a shell script here, up to its first failing command. */
  Cli shell(String script) {
    assumeTrue(File.separatorChar == '/', "the guide's commands need a Unix shell");
    ProcessBuilder process = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
    process.environment().merge("PATH", "" + folder.resolve("bin"), (rest, bin) -> bin + ":" + rest);
    return Cli.finish(process);
  }
}
