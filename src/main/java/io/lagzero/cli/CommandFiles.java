package io.lagzero.cli;

import io.lagzero.design.BadInputException;
import io.lagzero.result.file.Extensions;
import io.lagzero.result.file.FileGuard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.ParseResult;

/**
 * Puts the files of any command before a {@link FileGuard}, before the command starts. Its inputs are its parameters
 * with the label FILE. The library checks the names that it derives, of an export's files and a report's plots, and
 * the extension of a page.
 */
final class CommandFiles {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

  private CommandFiles() {}

  static void check(ParseResult parsed) {
    ParseResult command = parsed;
    while (command.hasSubcommand()) {
      command = command.subcommand();
    }
    if (command.hasMatchedOption("--csv") && command.hasMatchedOption("--json")) {
      throw new BadInputException("give --csv or --json, not both; --out writes the JSON beside the CSV");
    }
    List<String> inputs = command.matchedPositionalsSet().stream().filter(each -> each.paramLabel().equals("FILE"))
        .flatMap(each -> each.originalStringValues().stream()).toList();
    FileGuard guard = new FileGuard(FileGuard.paths(inputs));
    for (String option : List.of("--checkpoint", "--out", "--values")) {
      if (value(command, option) instanceof Path file) {
        guard.write(option, file);
      }
    }
    if (Files.isRegularFile(STANDARD_OUTPUT)) {
      guard.write("standard output", STANDARD_OUTPUT);
    }
    if (value(command, "--out") instanceof Path file && !command.commandSpec().name().equals("report")) {
      if (Extensions.of(file).equals(".csv")) {
        throw new BadInputException(file + " would hold JSON: end the name with .json, or for CSV give --csv > FILE");
      }
      Extensions.check(file, "JSON", List.of(".json", ".txt"));
    }
  }

  private static Object value(ParseResult command, String option) {
    return command.<Object>matchedOptionValue(option, "");
  }
}
