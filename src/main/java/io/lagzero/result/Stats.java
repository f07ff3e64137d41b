package io.lagzero.result;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The work behind a result.
 *
 * @param backend the back end that did it
 * @param candidates the designs really examined
 * @param seconds its wall time, without JVM start-up and kernel compilation
 * @param complete whether all the work that was asked for was done
 * @param covered the sequences that an exhaustive search has accounted for
 * @param optimalCount how many of all sequences attain the optimum, once an exhaustive search is complete
 */
public record Stats(String backend, long candidates, double seconds, boolean complete,
    @Nullable BigInteger covered, @Nullable BigInteger optimalCount) {
  /** The work of anything but an exhaustive search. */
  public Stats(String backend, long candidates, double seconds, boolean complete) {
    this(backend, candidates, seconds, complete, null, null);
  }
}
