package io.lagzero.format.export;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.design.Setting;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.file.FileGuard;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes several files, all or none. */
public final class FileSet {
  private FileSet() {}

  /** Writes the files. Those that exist are replaced only by {@code force}, and the {@code inputs} never. */
  public static void write(Map<Path, ByteBuffer> files, boolean force, List<Path> inputs) {
    FileGuard guard = new FileGuard(inputs);
    for (Path path : files.keySet()) {
      AtomicFile.checkWritable(path);
      guard.write("the export", path);
    }
    for (Path path : files.keySet()) {
      if (!force && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(path + " exists, so nothing was written: give " + Setting.FORCE
            + " to overwrite it");
      }
    }
    Map<Path, AtomicFile> staged = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, ByteBuffer> file : files.entrySet()) {
        AtomicFile scratch = new AtomicFile(file.getKey());
        staged.put(file.getKey(), scratch);
        byte[] content = new byte[file.getValue().remaining()];
        file.getValue().get(content);
        scratch.stream().write(content);
        scratch.stream().flush(); // A full disk shows here, before any file is replaced.
      }
      commit(staged);
    } catch (IOException e) {
      throw new FailureException("cannot write the export, so nothing was written: " + e.getMessage(), e);
    } finally {
      staged.values().forEach(AtomicFile::close);
    }
  }

  /** Puts the files in place. If one fails, those before it get their old content back. */
  static void commit(Map<Path, AtomicFile> staged) throws IOException {
    Map<Path, byte[]> earlier = new HashMap<>();
    for (Path path : staged.keySet()) {
      if (Files.isRegularFile(path)) {
        earlier.put(path, Files.readAllBytes(path));
      }
    }
    List<Path> done = new ArrayList<>();
    try {
      AtomicFile.together(() -> staged.forEach((path, file) -> {
        file.commit();
        done.add(path);
      }));
    } catch (FailureException e) {
      for (Path path : done) {
        byte[] content = earlier.get(path);
        if (content == null) {
          Files.deleteIfExists(path);
        } else {
          AtomicFile.write(path, content);
        }
      }
      throw e;
    }
  }
}
