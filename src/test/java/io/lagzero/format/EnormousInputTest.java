package io.lagzero.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.cli.Main;
import io.lagzero.design.Design;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input of no sensible size is refused within a heap of 32 MB. */
class EnormousInputTest {
  @TempDir
  Path folder;

  /** Scores each file, and prints a line for it with the exit code and the message. */
  public static void main(String[] files) {
    PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    for (String file : files) {
      Cli run = Cli.run("score -k 3 --tr 2 -n 20 --backend reference", file);
      out.println(run.code() + " " + run.err().strip());
    }
  }

  @Test
  void isRefusedInASmallHeap() throws IOException {
    List<Path> files = List.of(
        zipped("line", "", "01", 40_000_000),
        zipped("later-line", "01101001011010010110\n", "0 1 ", 10_000_000),
        zipped("wide", "", "0 1 0 1 0 1 0 1\t", 60_000),
        zipped("separators", "-,", "-;", 400_000),
        zipped("column", "", "0\n1\n", 5_000_000),
        zipped("digits", "onset\tduration\n", "9", 900_000),
        zipped("onset", "0 2 1\n", "1e999 2 1\n", 1),
        zipped("duration", "onset\tduration\n", "0\t99999999999\n", 1),
        zipped("events", "onset\tduration\ttrial_type\n", "0\t2\tgo\n", 3_000_000),
        zipped("onsets", "", "2.5 * ".repeat(8000) + "\n", 500),
        zipped("array", "[", "0,1,", 5_000_000),
        zipped("objects", "[", "{\"onset\":0},", 2_000_000),
        zipped("comments", "mask,stimulus\nX,1\n", "#,1\n", 1_000_000),
        matWithHugeCells(),
        zipBomb(),
        zipped("result", "{\"format\": 1, \"designs\": [", "[],", 10_000_000));
    List<String> command = new ArrayList<>(Cli.process(List.of("-Xmx32m"), "", files.toArray()).command());
    command.set(command.indexOf(Main.class.getName()), EnormousInputTest.class.getName());
    Cli run = Cli.finish(new ProcessBuilder(command));
    assertThat(run.out().lines()).as(run.err()).zipSatisfy(files,
        (line, file) -> assertThat(line).startsWith("2 lagzero: " + file).hasSizeLessThan(500));
  }

  /** An SPM file whose first array claims a thousand million cells. */
  private Path matWithHugeCells() throws IOException {
    Path file = new Inputs(folder).export(TimingFormat.SPM, List.of("a"), Design.parse("0110101")).get(0);
    byte[] content = Files.readAllBytes(file);
    content[167] = 0x40;
    return Files.write(file, content);
  }

  /** A workbook of 40 kB that unpacks to more than the heap. */
  private Path zipBomb() throws IOException {
    Path file = folder.resolve("bomb.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry("xl/workbook.xml"));
      out.write(new byte[40_000_000]);
    }
    return file;
  }

  private Path zipped(String name, String start, String piece, int times) throws IOException {
    Path file = folder.resolve(name + ".gz");
    int together = Math.min(times, 1 + 10_000 / piece.length());
    byte[] block = piece.repeat(together).getBytes(StandardCharsets.UTF_8);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(start.getBytes(StandardCharsets.UTF_8));
      for (int done = 0; done < times; done += together) {
        out.write(block);
      }
    }
    return file;
  }
}
