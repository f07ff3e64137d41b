package io.lagzero.result.file;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Writes a file so that a reader, or a crash, finds either all of the old content or all of the new. */
public final class AtomicFile implements AutoCloseable {
  /** The scratch files that exist. It is also the lock that {@link #abandonAll} waits for. */
  private static final Set<Path> SCRATCHES = new HashSet<>();
  private static boolean abandoned;

  private final Path target;
  private final Path scratch;
  private final FileChannel channel;
  private final OutputStream stream;

  /** Opens a scratch file beside the target. Closing it without {@link #commit} leaves the target as it was. */
  public AtomicFile(Path path) {
    checkWritable(path);
    try {
      target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      scratch = target.resolveSibling(".lagzero-" + Long.toHexString(new SplittableRandom().nextLong()) + "-"
          + ProcessHandle.current().pid() + ".tmp");
      channel = create(scratch);
    } catch (IOException e) {
      throw failure(path, e);
    }
    stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  private static FileChannel create(Path scratch) throws IOException {
    synchronized (SCRATCHES) {
      if (abandoned) {
        throw new IOException("the program is ending");
      }
      SCRATCHES.add(scratch);
      return FileChannel.open(scratch, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }
  }

  /** Runs several commits, which {@link #abandonAll} does not come between. */
  public static void together(Runnable commits) {
    synchronized (SCRATCHES) {
      commits.run();
    }
  }

  /** For a program that is about to halt: removes the scratch file of every unfinished write, and allows no more. */
  public static void abandonAll() {
    synchronized (SCRATCHES) {
      abandoned = true;
      SCRATCHES.forEach(scratch -> scratch.toFile().delete());
    }
  }

  /** Replaces a file by these bytes. */
  public static void write(Path path, byte[] content) {
    try (AtomicFile file = new AtomicFile(path)) {
      file.stream().write(content);
      file.commit();
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Replaces a file by this text, in UTF-8. */
  public static void write(Path path, String text) {
    write(path, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Refuses a path that cannot be written, so that a command can say so before it does its work. */
  public static void checkWritable(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new BadInputException("cannot write " + path + ": it is a folder or a device, not a file");
    } else if (folder == null || !Files.isDirectory(folder)) {
      throw new BadInputException("cannot write " + path + ": its folder does not exist");
    } else if (!Files.isWritable(folder)) {
      throw new BadInputException("cannot write " + path + ": its folder is not writable");
    }
  }

  /** Where the content goes. The caller leaves it open. */
  public OutputStream stream() {
    return stream;
  }

  /** Writes to the end of the content. */
  public void append(byte[] bytes) {
    try {
      stream.write(bytes);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Replaces the first bytes, for a header that can be written only at the end. */
  public void rewriteStart(byte[] bytes) {
    try {
      stream.flush();
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining();) {
        channel.write(rest, rest.position());
      }
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Puts the content in the target's place, once it is on the disk. */
  public void commit() {
    try {
      stream.flush();
      channel.force(true);
      channel.close();
      Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
      Files.deleteIfExists(scratch);
      synchronized (SCRATCHES) {
        SCRATCHES.remove(scratch);
      }
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  private static FailureException failure(Path path, IOException cause) {
    return new FailureException("cannot write " + path + ": " + cause.getMessage(), cause);
  }
}
