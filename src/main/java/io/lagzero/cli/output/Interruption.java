package io.lagzero.cli.output;

import io.lagzero.engine.Threads;
import io.lagzero.result.file.AtomicFile;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Answers Ctrl-C and {@code kill}. A search is asked to stop, and has a moment to end in good order. Much of its work
 * cannot be stopped, such as an eigenvalue problem or a driver's compiler, so after that moment or a second signal its
 * designs are written as they are. Any other command ends at once. No scratch file is left.
 */
public final class Interruption {
  /** The moment that a search is given. */
  private static final long PATIENCE_MILLIS = Long.getLong("lagzero.patience", 2000);
  /** A result that is being written is waited for, but not for ever: nobody may be reading standard output. */
  private static final long WRITING_MILLIS = 60_000;

  private static final CompletableFuture<Boolean> FINISHED = new CompletableFuture<>();
  private static final AtomicReference<Writer> WRITER = new AtomicReference<>(Writer.NOBODY);

  private static volatile @Nullable Search watched;
  private static volatile boolean requested;

  private enum Writer { NOBODY, COMMAND, HOOK }

  /** Work that asks {@link #requested} often, so that it is worth waiting for. */
  public interface Search {
    /** Tells the user that the signal has come. */
    void acknowledge();

    /** Writes what there is, in place of the result. The search is still running. */
    void abandon();
  }

  private Interruption() {}

  public static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Interruption::answer, "lagzero-interruption"));
  }

  public static void watch(Search search) {
    watched = search;
  }

  public static boolean requested() {
    return requested;
  }

  /** Whether the command may write its result. It may not once the search has been abandoned. */
  public static boolean claimOutput() {
    WRITER.compareAndSet(Writer.NOBODY, Writer.COMMAND);
    return WRITER.get() == Writer.COMMAND;
  }

  public static void finished() {
    FINISHED.complete(true);
  }

  /** The JVM halts when this returns. */
  private static void answer() {
    requested = true;
    Search search = watched;
    if (search != null && !FINISHED.isDone()) {
      CompletableFuture<Boolean> repeated = nextSignal();
      search.acknowledge();
      await(CompletableFuture.anyOf(FINISHED, repeated), PATIENCE_MILLIS);
      CompletableFuture<?> written = WRITER.compareAndSet(Writer.NOBODY, Writer.HOOK)
          ? CompletableFuture.runAsync(search::abandon, Threads::execute) : FINISHED;
      await(CompletableFuture.anyOf(written, repeated), WRITING_MILLIS);
      // A double Ctrl-C must not cost the design, which takes milliseconds to write.
      await(written, PATIENCE_MILLIS / 2);
    }
    AtomicFile.abandonAll();
  }

  private static void await(CompletableFuture<?> event, long millis) {
    event.handle((value, failure) -> true).completeOnTimeout(false, millis, TimeUnit.MILLISECONDS).join();
  }

  /**
   * A JVM that is shutting down ignores further signals, unless it is given a handler. The class for that is in every
   * JDK, but a compiler warns of its name, hence the reflection.
   */
  private static CompletableFuture<Boolean> nextSignal() {
    CompletableFuture<Boolean> signalled = new CompletableFuture<>();
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object listener = Proxy.newProxyInstance(Interruption.class.getClassLoader(), new Class<?>[] {handler},
          (self, method, arguments) -> signalled.complete(true));
      for (String name : List.of("INT", "TERM")) {
        signal.getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), listener);
      }
    } catch (ReflectiveOperationException expected) {
      // The waits still end in their own time.
    }
    return signalled;
  }
}
