package io.lagzero.engine.cuda;

import io.lagzero.engine.DeviceException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private temporary folder. Closing it deletes it with its files. */
final class Scratch implements AutoCloseable {
  private final Path folder;

  Scratch() {
    try {
      folder = Files.createTempDirectory("lagzero");
    } catch (IOException e) {
      throw new DeviceException("cannot make a temporary folder: " + e.getMessage(), e);
    }
  }

  Path folder() {
    return folder;
  }

  @Override
  public void close() {
    File[] files = folder.toFile().listFiles();
    for (File file : files == null ? new File[0] : files) {
      delete(file);
    }
    delete(folder.toFile());
  }

  /** Windows keeps a library that is loaded. */
  private static void delete(File file) {
    if (!file.delete()) {
      file.deleteOnExit();
    }
  }
}
