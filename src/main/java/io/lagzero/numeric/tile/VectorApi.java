package io.lagzero.numeric.tile;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;

/**
 * The way to Java's Vector API. That is an incubator module, which a JVM loads at its start only if it is told to, and
 * then with a warning. So the command line's manifest exports {@code jdk.internal.module} instead, through which the
 * module is loaded when a long search first needs it. A program that uses the library may pass either flag, or none.
 *
 * <p>Only the classes named {@code Simd…} use the API. They are compiled apart, and reached through {@link #load}.
 */
public final class VectorApi {
  private static final String MODULE = "jdk.incubator.vector";
  private static final String LOADER = "jdk.internal.module";
  /** Narrower vectors have not been measured against the plain loops. */
  private static final int LEAST_WIDTH = 8;

  /** Its initialiser runs once, at the first use. */
  private static final class Loaded {
    static final Optional<TileLoops> LOOPS = loadModule() ? Optional.of(load(TileLoops.class, "SimdTileLoops"))
        : Optional.empty();
  }

  /** HotSpot inlines through a handle only if that is a constant, and an element of an array never is. */
  private static final class Barrier {
    static final MethodHandle[] RUN = new MethodHandle[1];

    static {
      try {
        RUN[0] = MethodHandles.lookup().findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Runnable has no run", e);
      }
    }
  }

  private VectorApi() {}

  /** The loops, if the module can be had, however slow they may be. */
  public static Optional<TileLoops> loops() {
    return Loaded.LOOPS;
  }

  /** The loops, if they will be fast. Only HotSpot's optimising compiler turns them into vector instructions. */
  public static Optional<TileLoops> fastLoops() {
    String mode = System.getProperty("java.vm.info", "");
    boolean optimises = System.getProperty("java.vm.name", "").contains("Server VM") && mode.contains("mixed mode")
        && !mode.contains("emulated-client") && !System.getProperty("java.vm.version", "").contains("jvmci");
    return optimises ? loops().filter(loops -> loops.width() >= LEAST_WIDTH) : Optional.empty();
  }

  /** Makes the implementation of an interface that has this name in the same package, once there are loops. */
  public static <T> T load(Class<T> type, String name) {
    try {
      return type.cast(Class.forName(type.getPackageName() + "." + name).getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the build lacks " + name, e);
    }
  }

  /**
   * Runs vector loops where HotSpot cannot inline them into the caller. In a large caller it would run out of its
   * budget for inlining, and box the vectors, which is 30 times slower.
   */
  public static void runApart(Runnable loops) {
    try {
      Barrier.RUN[0].invokeExact(loops);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("a Runnable threw a checked exception", e);
    }
  }

  private static boolean loadModule() {
    if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
      return true;
    } else if (!Object.class.getModule().isExported(LOADER, VectorApi.class.getModule())) {
      return false;
    }
    try {
      Class.forName(LOADER + ".Modules").getMethod("loadModule", String.class).invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException e) {
      // This Java has no such module, or loads modules in another way.
      return false;
    }
  }
}
