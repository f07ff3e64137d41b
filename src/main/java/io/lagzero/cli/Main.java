package io.lagzero.cli;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.output.Interruption;
import io.lagzero.cli.output.TextTable;
import io.lagzero.cli.output.Version;
import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.design.Setting;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code lagzero} command. */
@Command(name = "lagzero", synopsisSubcommandLabel = "COMMAND", versionProvider = Version.class,
    description = "Finds, scores and proves stimulus sequences for event-related fMRI.",
    footer = {"", "Example:", "  lagzero design --tr 2 --minutes 10 --hrf 32", "",
        "`lagzero COMMAND --help` explains a command."})
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final List<String> COMMANDS = List.of("design", "score", "assess", "plan", "search", "construct",
      "families", "verify", "merge", "export", "report", "devices", "selftest", "bench", "completion");
  private static final List<String> SEARCHES = List.of("random", "local", "exhaustive");

  @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
  boolean help;

  @Option(names = {"-V", "--version"}, versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
  boolean debug;

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    // No option needs these converters or Groovy, whose classes picocli would look for at every start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(
        new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8), 1 << 16));
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    NativeText.restartIfLost(args);
    NativeText.complaint(args).ifPresent(why -> {
      err.println("lagzero: " + oneLine(why));
      System.exit(BAD_INPUT);
    });
    Setting.nameWith(Flags::of); // The thread that answers Ctrl-C inherits the names.
    Interruption.install();
    int code = FAILED;
    try {
      code = run(out, err, args);
    } finally {
      Interruption.finished();
    }
    // A cluster manager takes any exit from inside its driver for a failure.
    if (code != 0 || !BackendOptions.underSpark()) {
      System.exit(code);
    }
  }

  /** Runs a command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    Setting.nameWith(Flags::of);
    try {
      return runCommand(out, err, args);
    } finally {
      Setting.nameWith(null);
    }
  }

  private static int runCommand(PrintWriter out, PrintWriter err, String... args) {
    Main main = new Main();
    CommandLine line = commandLine(main, args);
    line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler((problem, words) -> refuse(problem, err));
    line.setExecutionExceptionHandler((problem, command, parsed) -> main.fail(problem, err));
    line.setExecutionStrategy(parsed -> main.execute(parsed, err));
    int code;
    try {
      code = line.execute(args);
    } catch (OutOfMemoryError | LinkageError problem) {
      code = main.fail(problem, err);
    }
    if (out.checkError() && code == 0) {
      code = main.fail(new FailureException("cannot write to standard output"), err);
    }
    err.flush();
    return code;
  }

  private int execute(ParseResult parsed, PrintWriter err) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    try {
      CommandFiles.check(parsed);
    } catch (BadInputException | FailureException | InvalidPathException problem) {
      return fail(problem, err);
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static CommandLine commandLine(Main main, String[] args) {
    CommandLine line = new CommandLine(main);
    for (String name : needed(COMMANDS, args, 0)) {
      CommandLine command = command(name);
      line.addSubcommand(command);
      if (name.equals("search")) {
        needed(SEARCHES, args, 1).forEach(kind -> command.addSubcommand(command(kind)));
      }
    }
    return line;
  }

  /** Reflecting on a command takes time, so only the one that is asked for is loaded. Completion needs them all. */
  private static List<String> needed(List<String> names, String[] args, int place) {
    boolean named = place < args.length && names.contains(args[place]) && !args[0].equals("completion");
    return named ? List.of(args[place]) : names;
  }

  private static CommandLine command(String name) {
    String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    try {
      return new CommandLine(Class.forName("io.lagzero.cli.command." + type));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static int refuse(ParameterException problem, PrintWriter err) {
    Throwable cause = problem.getCause() instanceof BadInputException own ? own : problem;
    err.println("lagzero: " + oneLine(cause.getMessage()));
    List<String> near = problem instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    err.println((near.isEmpty() ? "" : "Did you mean " + near.get(0) + "? ")
        + "See `" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return BAD_INPUT;
  }

  private int fail(Throwable problem, PrintWriter err) {
    if (problem instanceof BadInputException || problem instanceof FailureException) {
      err.println("lagzero: " + oneLine(problem.getMessage()));
    } else if (problem instanceof InvalidPathException path) {
      err.println("lagzero: " + oneLine("'" + path.getInput() + "' cannot name a file here: "
          + (NativeText.isAscii() ? NativeText.ADVICE : path.getReason())));
    } else if (problem instanceof OutOfMemoryError) {
      err.println("lagzero: out of memory; give Java more, for example with JAVA_OPTS=-Xmx8g");
    } else {
      err.println("lagzero: " + oneLine(problem.toString()) + " (--debug shows where)");
    }
    if (debug) {
      problem.printStackTrace(err);
    }
    return problem instanceof BadInputException || problem instanceof InvalidPathException ? BAD_INPUT : FAILED;
  }

  private static String oneLine(@Nullable String message) {
    return TextTable.printable(String.valueOf(message).strip().replaceAll("\\s*\\R\\s*", " "));
  }
}
