package io.lagzero.design;

/** An argument or an input file that lagzero refuses. The message names the cause; the command line exits with 2. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
