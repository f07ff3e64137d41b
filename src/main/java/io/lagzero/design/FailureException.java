package io.lagzero.design;

/** Work that could not be done although its input was good. The command line exits with 1. */
public class FailureException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FailureException(String message) {
    super(message);
  }

  public FailureException(String message, Throwable cause) {
    super(message, cause);
  }
}
