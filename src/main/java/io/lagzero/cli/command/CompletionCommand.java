package io.lagzero.cli.command;

import io.lagzero.cli.output.HelpText;
import io.lagzero.design.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the script that completes commands and options. */
@Command(name = "completion", description = "Print a completion script for bash or zsh.",
    footer = {"", "Example:", "  lagzero completion bash > ~/.lagzero-completion", "",
        "Then add `source ~/.lagzero-completion` to ~/.bashrc or ~/.zshrc."})
final class CompletionCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
  private String shell = "bash";

  @Override
  public Integer call() {
    if (!List.of("bash", "zsh").contains(shell)) {
      throw new BadInputException("there is no completion for '" + shell + "': use bash or zsh");
    }
    offerValues(spec.root());
    spec.commandLine().getOut().print(AutoComplete.bash("lagzero", spec.root().commandLine()));
    return 0;
  }

  /** Offers what the help lists: the words of a label such as {@code rows|columns}, and files for a PATH or a FILE. */
  private static void offerValues(CommandSpec command) {
    HelpText help = new HelpText(command);
    for (OptionSpec option : List.copyOf(command.options())) {
      String label = help.label(option);
      if (!help.lists(option)) {
        command.remove(option);
      } else if (label.contains("|") || label.equals("PATH")) {
        OptionSpec.Builder offered = OptionSpec.builder(option.names()).paramLabel(label);
        command.remove(option).addOption((label.equals("PATH") ? offered.type(Path.class)
            : offered.type(String.class).completionCandidates(List.of(label.split("\\|")))).build());
      }
    }
    for (PositionalParamSpec files : List.copyOf(command.positionalParameters())) {
      if (files.paramLabel().equals("FILE")) {
        command.remove(files).addPositional(PositionalParamSpec.builder().index("0..*").type(Path.class).build());
      }
    }
    command.subcommands().values().forEach(below -> offerValues(below.getCommandSpec()));
  }
}
