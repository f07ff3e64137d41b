package io.lagzero.cli;

import io.lagzero.engine.Restart;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Java decodes arguments and file names by the locale that it was started in. Under the locale C that loses every
 * letter beyond ASCII, and nothing can change it once Java runs.
 */
final class NativeText {
  static final String ADVICE = "use a UTF-8 locale, such as LC_ALL=C.UTF-8";

  private static final String LOCALE = "C.UTF-8";
  private static final char UNDECODED = 0xfffd;
  private static final Set<String> ASCII = Set.of("ANSI_X3.4-1968", "US-ASCII");

  private NativeText() {}

  /** Starts the program again in a UTF-8 locale, if letters were lost and that can be done. Otherwise it returns. */
  static void restartIfLost(String[] args) {
    if (isAscii() && lost(args).isPresent() && !LOCALE.equals(System.getenv("LC_ALL")) && ownsProcess()) {
      Restart.with("LC_ALL", LOCALE);
    }
  }

  /** Why the command cannot run, if an argument or the working folder has lost letters. */
  static Optional<String> complaint(String[] args) {
    return lost(args).map(text -> "'" + text + "' has letters that could not be decoded: "
        + ("UTF-8".equals(encoding()) ? "they are not UTF-8, so rename it or use the locale that it was written in"
            : ADVICE));
  }

  private static Optional<String> lost(String[] args) {
    return Stream.concat(Arrays.stream(args), Stream.of(System.getProperty("user.dir")))
        .filter(text -> text.indexOf(UNDECODED) >= 0).findFirst();
  }

  /** Whether file names are limited to ASCII. */
  static boolean isAscii() {
    return ASCII.contains(encoding());
  }

  private static String encoding() {
    return System.getProperty("sun.jnu.encoding", "");
  }

  /** A program that calls ours, as spark-submit does, must not be started twice. */
  private static boolean ownsProcess() {
    return StackWalker.getInstance()
        .walk(frames -> frames.allMatch(frame -> frame.getClassName().startsWith("io.lagzero.cli.")));
  }
}
