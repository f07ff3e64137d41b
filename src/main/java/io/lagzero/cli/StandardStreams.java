package io.lagzero.cli;

import io.lagzero.cli.output.Terminal;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The streams of this process. Java cannot tell the width of a terminal, so the launcher states it in properties. */
final class StandardStreams {
  private static final int NARROWEST = 40;
  private static final int TYPE_BITS = 0xf000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xc000;

  private StandardStreams() {}

  static Terminal out() {
    Integer stated = Integer.getInteger("lagzero.out.columns");
    return terminal(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out),
        StandardCharsets.UTF_8), 1 << 16), stated != null ? stated : hasConsole() ? Terminal.USUAL_WIDTH : 0);
  }

  static Terminal err() {
    return terminal(new OutputStreamWriter(System.err, StandardCharsets.UTF_8),
        Integer.getInteger("lagzero.columns", 0));
  }

  /** No columns stand for a pipe or a file. The variable COLUMNS changes the width, but makes no screen of those. */
  private static Terminal terminal(Writer writer, int columns) {
    String wanted = System.getenv().getOrDefault("COLUMNS", "");
    int width = wanted.matches("[1-9]\\d{0,3}") ? Integer.parseInt(wanted)
        : columns > 0 ? columns : Terminal.USUAL_WIDTH;
    return new Terminal(writer, Math.max(NARROWEST, width), columns > 0);
  }

  /** Some releases from Java 22 on have a console even in a pipe, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** A write to a pipe fails when its reader has gone. Java's message says so too, but in the user's language. */
  static boolean outIsPipe() {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & TYPE_BITS;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
