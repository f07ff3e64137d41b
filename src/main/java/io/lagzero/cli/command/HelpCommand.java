package io.lagzero.cli.command;

import io.lagzero.cli.output.HelpText;
import io.lagzero.cli.output.Terminal;
import io.lagzero.design.BadInputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lagzero help}. */
@Command(name = "help", description = "Explain a command.",
    footer = {"", "Example:", "  lagzero help search random"})
final class HelpCommand implements Runnable {
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "COMMAND", description = "The command to explain (default: list them all).")
  private List<String> names = new ArrayList<>();

  @Override
  public void run() {
    CommandSpec command = spec.root();
    for (String name : names) {
      CommandLine below = command.subcommands().get(name);
      if (below == null) {
        throw new BadInputException("there is no command `" + command.qualifiedName() + " " + name + "`"
            + (command.subcommands().isEmpty() ? "" : ": use " + String.join(", ", command.subcommands().keySet())));
      }
      command = below.getCommandSpec();
    }
    new HelpText(command).print(Terminal.of(spec.commandLine().getOut()));
  }
}
