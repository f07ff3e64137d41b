package io.lagzero.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the commands that must start quickly, so that the launcher can archive the classes they load. */
final class WarmUp {
  private WarmUp() {}

  public static void main(String[] args) throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Path file = Files.createTempFile("lagzero", ".txt");
    try {
      Files.writeString(file, "0010111\n");
      Main.run(nowhere, nowhere, "score", file.toString(), "-k", "3");
      Main.run(nowhere, nowhere, "score", file.toString(), "-k", "3", "--top", "1", "--json");
      Main.run(nowhere, nowhere, "design", "-n", "50", "-k", "5", "--out", file.toString());
      Main.run(nowhere, nowhere, "design", "-n", "301", "-k", "33", "--time", "300ms", "--backend", "cpu");
      Main.run(nowhere, nowhere, "verify", file.toString());
      Main.run(nowhere, nowhere, "search", "random", "-n", "50", "-k", "5", "--count", "9", "--backend", "cpu");
      Main.run(nowhere, nowhere, "search", "exhaustive", "-n", "14", "-k", "9", "--backend", "cpu");
      Files.writeString(file, "onset\tduration\ttrial_type\n1.5\t1\ta\n9\t2\tb\n22\t1\ta\n");
      Main.run(nowhere, nowhere, "assess", file.toString(), "--tr", "2", "--volumes", "80", "--shuffles", "1");
      Files.writeString(file, "{tr: 2, iti: {min: 2, max: 8}, conditions: {a: &a {count: 4, duration: 1}, b: *a}}");
      Main.run(nowhere, nowhere, "plan", file.toString(), "--moves", "20000");
    } finally {
      Files.delete(file);
    }
  }
}
