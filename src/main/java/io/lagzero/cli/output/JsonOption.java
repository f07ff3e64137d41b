package io.lagzero.cli.output;

import picocli.CommandLine.Option;

/** {@code --json}, which commands without a result file take too. */
@HelpGroup(HelpGroup.Heading.OUTPUT)
public final class JsonOption {
  @Option(names = "--json", description = "Print JSON alone on standard output.")
  private boolean json;

  public boolean wanted() {
    return json;
  }
}
