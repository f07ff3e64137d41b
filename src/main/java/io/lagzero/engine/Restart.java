package io.lagzero.engine;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs this process's command line again in its place. Unlike a child, it keeps its id, its pipes and its signals. */
public final class Restart {
  private Restart() {}

  /** Restarts with an environment variable set. It returns only where that cannot be done. */
  public static void with(String variable, String value) {
    try {
      // Only Linux shows the arguments as the bytes that they were given in. A zero ends each.
      execute(Files.readAllBytes(Path.of("/proc/self/cmdline")), variable, value);
    } catch (IOException | LinkageError expected) {
      // The caller carries on in this process.
    }
  }

  private static void execute(byte[] line, String variable, String value) {
    try (Memory text = new Memory(line.length)) {
      text.write(0, line, 0, line.length);
      List<Pointer> words = new ArrayList<>();
      for (int i = 0; i < line.length; i++) {
        if (i == 0 || line[i - 1] == 0) {
          words.add(text.share(i));
        }
      }
      NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
      c.getFunction("setenv").invokeInt(new Object[] {variable, value, 1});
      c.getFunction("execv").invokeInt(new Object[] {"/proc/self/exe", words.toArray(new Pointer[words.size() + 1])});
    }
  }
}
