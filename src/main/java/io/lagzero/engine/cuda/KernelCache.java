package io.lagzero.engine.cuda;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.result.file.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Compiled kernels on disk. The driver trusts an image blindly, so each file starts with a digest of the rest. */
final class KernelCache {
  private static final int DIGEST = 32;
  private static final int MOST_FILES = 2000;
  private static final String SUFFIX = ".image";

  private final File folder;

  KernelCache(File folder) {
    this.folder = folder;
  }

  /** The cache in {@code -Dlagzero.cache} or {@code LAGZERO_CACHE}, or else where the system keeps a user's caches. */
  static KernelCache standard() {
    String chosen = System.getProperty("lagzero.cache", System.getenv("LAGZERO_CACHE"));
    if (chosen != null && !chosen.isEmpty()) {
      return new KernelCache(new File(chosen));
    }
    String caches = System.getenv(File.separatorChar == '/' ? "XDG_CACHE_HOME" : "LOCALAPPDATA");
    return new KernelCache(new File(
        caches == null || caches.isEmpty() ? System.getProperty("user.home") + "/.cache" : caches, "lagzero"));
  }

  /** The image that is filed under a key, or else the one that {@code compile} gives. */
  Optional<byte[]> get(String key, Supplier<Optional<byte[]>> compile) {
    Path file = new File(folder, HexFormat.of().formatHex(digest(key.getBytes(StandardCharsets.UTF_8))) + SUFFIX)
        .toPath();
    return read(file).or(() -> {
      Optional<byte[]> image = compile.get();
      image.ifPresent(bytes -> write(file, bytes));
      return image;
    });
  }

  private static Optional<byte[]> read(Path file) {
    try {
      byte[] content = Files.readAllBytes(file);
      byte[] image = Arrays.copyOfRange(content, Math.min(DIGEST, content.length), content.length);
      return Arrays.equals(Arrays.copyOf(content, DIGEST), digest(image)) ? Optional.of(image) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** A cache that cannot be written costs only time. */
  private void write(Path file, byte[] image) {
    try {
      Files.createDirectories(folder.toPath());
      AtomicFile.write(file, ByteBuffer.allocate(DIGEST + image.length).put(digest(image)).put(image).array());
      File[] files = folder.listFiles((parent, name) -> name.matches("[0-9a-f]{64}\\" + SUFFIX));
      if (files != null && files.length > MOST_FILES) {
        Files.deleteIfExists(Collections.min(List.of(files), Comparator.comparingLong(File::lastModified)).toPath());
      }
    } catch (IOException | FailureException | BadInputException e) {
      System.getLogger("io.lagzero").log(System.Logger.Level.DEBUG, "cannot cache a kernel", e);
    }
  }

  private static byte[] digest(byte[] content) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(content);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
