package io.lagzero.engine;

import io.lagzero.design.FailureException;

/** A device failed. Its unfinished work goes to the other devices. */
public class DeviceException extends FailureException {
  private static final long serialVersionUID = 1;

  public DeviceException(String message) {
    super(message);
  }

  public DeviceException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A device ran out of memory. It is given the same work again, in smaller ranges. */
  public static final class OutOfMemory extends DeviceException {
    private static final long serialVersionUID = 1;

    public OutOfMemory(String message) {
      super(message);
    }
  }
}
