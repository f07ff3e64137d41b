package io.lagzero.cli.option;

import io.lagzero.design.BadInputException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The TR of a command that makes designs. The scanner model uses it, and the result keeps it under every model. */
public final class TrOption {
  private @Nullable BigDecimal seconds;

  @Option(names = "--tr", paramLabel = "S", converter = InputOptions.Seconds.class,
      description = "The scanner's TR, in seconds, which the result keeps (the scanner model assumes 2).")
  void setSeconds(BigDecimal given) {
    if (given.signum() <= 0) {
      throw new BadInputException("--tr must be a positive number of seconds, but is " + given);
    }
    seconds = given;
  }

  public @Nullable BigDecimal seconds() {
    return seconds;
  }
}
