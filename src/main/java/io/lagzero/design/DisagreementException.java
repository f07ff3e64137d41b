package io.lagzero.design;

/** A fast path and the code that checks it gave different answers, so the run cannot be trusted and stops. */
public final class DisagreementException extends FailureException {
  private static final long serialVersionUID = 1;

  public DisagreementException(String message) {
    super(message);
  }
}
