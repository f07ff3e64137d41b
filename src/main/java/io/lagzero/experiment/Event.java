package io.lagzero.experiment;

import io.lagzero.design.BadInputException;

/**
 * Something that happens in a run.
 *
 * @param onset the seconds since the start of the first analysed volume; may be negative
 * @param duration the seconds that it lasts; 0 is an impulse of unit area
 * @param type the name of its type
 * @param amplitude the factor of its response, which is 1 but for a parametric modulator
 */
public record Event(double onset, double duration, String type, double amplitude) {
  private static final double LARGEST = 1e12;

  public Event {
    if (!(Math.abs(onset) <= LARGEST && duration >= 0 && duration <= LARGEST && Math.abs(amplitude) <= LARGEST)) {
      throw new BadInputException("an event needs an onset, an amplitude and a duration that is not negative, each at "
          + "most 1e12 in size, but has " + onset + ", " + amplitude + " and " + duration);
    }
  }

  /** An event of amplitude 1. */
  public Event(double onset, double duration, String type) {
    this(onset, duration, type, 1);
  }

  /** The same event at another time. */
  public Event at(double seconds) {
    return new Event(seconds, duration, type, amplitude);
  }
}
