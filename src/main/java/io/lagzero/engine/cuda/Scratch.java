package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import io.lagzero.engine.ExitGuard;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A private temporary folder, and the program that works in it. Closing it ends the program and deletes the files. So
 * does the end of this process if that comes during a compilation in the background.
 */
final class Scratch implements AutoCloseable {
  private static final Set<Scratch> OPEN = new HashSet<>();
  private static boolean exiting;

  static {
    ExitGuard.whenAbandoned(Scratch::closeAll);
  }

  private final Path folder;
  private @Nullable Process process;

  Scratch() {
    synchronized (OPEN) {
      try {
        checkNotExiting();
        folder = Files.createTempDirectory("lagzero");
      } catch (IOException e) {
        throw new DeviceException("cannot make a temporary folder: " + e.getMessage(), e);
      }
      OPEN.add(this);
    }
  }

  private static void checkNotExiting() throws IOException {
    if (exiting) {
      throw new IOException("the process is ending");
    }
  }

  private static void closeAll() {
    synchronized (OPEN) {
      exiting = true;
      List.copyOf(OPEN).forEach(Scratch::close);
    }
  }

  /** Starts the program in the folder, where its own temporary files go too. */
  Process start(ProcessBuilder program) throws IOException {
    program.directory(folder.toFile()).environment().put("TMPDIR", folder.toString());
    synchronized (OPEN) {
      checkNotExiting();
      process = program.start();
      return process;
    }
  }

  Path folder() {
    return folder;
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      if (OPEN.remove(this)) {
        end();
        empty();
      }
    }
  }

  private void end() {
    if (process != null && process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private void empty() {
    File[] files = folder.toFile().listFiles();
    for (File file : files == null ? new File[0] : files) {
      delete(file);
    }
    delete(folder.toFile());
  }

  /** Windows keeps a library that is loaded. */
  private static void delete(File file) {
    if (!file.delete() && !exiting) {
      file.deleteOnExit();
    }
  }
}
