package io.lagzero.experiment;

import io.lagzero.design.Internal;

/** A response of unit area with its integral and its derivatives, and from them the response to an event. */
@Internal
public interface HrfCurves {
  /** The order of derivative that stands for the integral from 0. */
  int INTEGRAL = -1;

  /** The derivative of an order from {@link #INTEGRAL} to 2, at a time from 0 to {@link Hrf#LENGTH}. */
  double inside(int order, double seconds);

  /** The same at any time. */
  default double curve(int order, double seconds) {
    if (seconds > Hrf.LENGTH + Basis.INSTANT) {
      return order == INTEGRAL ? 1 : 0;
    }
    return seconds <= 0 ? 0 : inside(order, Math.min(seconds, Hrf.LENGTH));
  }

  /** The response (order 0) or its time derivative (order 1), so long after the onset of a boxcar or an impulse. */
  default double convolved(int order, double since, double duration) {
    return duration == 0 ? curve(order, since) : curve(order - 1, since) - curve(order - 1, since - duration);
  }
}
