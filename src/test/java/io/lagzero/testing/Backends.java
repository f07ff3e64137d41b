package io.lagzero.testing;

import io.lagzero.engine.Backend;
import java.util.List;

/** Opens back ends for tests. */
public final class Backends {
  /** For {@code @MethodSource}: every back end but the reference. */
  public static final String FAST = "io.lagzero.testing.Backends#fast";

  private Backends() {}

  /** The names of the back ends that are held equal to the reference. */
  public static List<String> fast() {
    return List.of("cpu");
  }

  /** Opens a back end. An absent one skips the test, or fails it in CI. */
  public static Backend open(String name) {
    return Backend.open(name);
  }
}
