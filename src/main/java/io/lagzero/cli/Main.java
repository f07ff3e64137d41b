package io.lagzero.cli;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.output.HelpGroup;
import io.lagzero.cli.output.HelpText;
import io.lagzero.cli.output.Interruption;
import io.lagzero.cli.output.Terminal;
import io.lagzero.cli.output.Version;
import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.design.Setting;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.function.BooleanSupplier;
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
        "`lagzero help COMMAND` explains a command."})
@HelpGroup(HelpGroup.Heading.OUTPUT)
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  /** What a shell reports of any program whose reader has gone. */
  static final int CLOSED_PIPE = 141;

  private static final List<String> COMMANDS = List.of("design", "score", "assess", "plan", "search", "construct",
      "families", "verify", "merge", "export", "report", "devices", "selftest", "bench", "completion", "help");
  private static final List<String> SEARCHES = List.of("random", "local", "exhaustive");

  @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
  boolean help;

  @Option(names = {"-V", "--version"}, versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
  boolean debug;

  private final Terminal out;
  private final Terminal err;
  private final BooleanSupplier piped;

  private Main(Terminal out, Terminal err, BooleanSupplier piped) {
    this.out = out;
    this.err = err;
    this.piped = piped;
  }

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    // No option needs these converters or Groovy, whose classes picocli would look for at every start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    Terminal out = StandardStreams.out();
    Terminal err = StandardStreams.err();
    NativeText.restartIfLost(args);
    NativeText.complaint(args).ifPresent(why -> {
      err.warn(oneLine(why));
      System.exit(BAD_INPUT);
    });
    Setting.nameWith(Flags::of); // The thread that answers Ctrl-C inherits the names.
    Interruption.install();
    System.setProperty("lagzero.quickExit", "true"); // The exit need not wait for a GPU that is still starting.
    int code = FAILED;
    try {
      code = new Main(out, err, StandardStreams::outIsPipe).runCommand(args);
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
      return new Main(Terminal.of(out), Terminal.of(err), () -> false).runCommand(args);
    } finally {
      Setting.nameWith(null);
    }
  }

  private int runCommand(String... args) {
    CommandLine line = commandLine(this, args);
    line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler((problem, words) -> refuse(problem));
    line.setExecutionExceptionHandler((problem, command, parsed) -> fail(problem));
    line.setExecutionStrategy(this::execute);
    int code;
    try {
      code = line.execute(args);
    } catch (OutOfMemoryError | LinkageError problem) {
      code = fail(problem);
    }
    if (out.checkError() && code == 0) {
      code = fail(new Terminal.Unwritable());
    }
    err.flush();
    return code;
  }

  private int execute(ParseResult parsed) {
    List<CommandLine> named = parsed.asCommandLineList();
    CommandLine last = named.get(named.size() - 1);
    if (parsed.isVersionHelpRequested()) {
      parsed.commandSpec().commandLine().printVersionHelp(out, CommandLine.Help.Ansi.OFF);
      return 0;
    } else if (named.stream().anyMatch(CommandLine::isUsageHelpRequested) || !last.getSubcommands().isEmpty()) {
      new HelpText(last.getCommandSpec()).print(out);
      return 0;
    }
    try {
      CommandFiles.check(parsed);
    } catch (BadInputException | FailureException | InvalidPathException problem) {
      return fail(problem);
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

  /** Reflecting on a command takes time, so only the one that is asked for is loaded. Two commands need them all. */
  private static List<String> needed(List<String> names, String[] args, int place) {
    boolean named = place < args.length && names.contains(args[place])
        && !List.of("completion", "help").contains(args[0]);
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

  private int refuse(ParameterException problem) {
    Throwable cause = problem.getCause() instanceof BadInputException own ? own : problem;
    err.warn(oneLine(cause.getMessage()));
    List<String> near = problem instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    err.line((near.isEmpty() ? "" : "Did you mean " + near.get(0) + "? ")
        + "See `" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return BAD_INPUT;
  }

  private int fail(Throwable problem) {
    if (problem instanceof Terminal.Unwritable && piped.getAsBoolean()) {
      return CLOSED_PIPE;
    } else if (problem instanceof BadInputException || problem instanceof FailureException
        || problem instanceof Terminal.Unwritable) {
      err.warn(oneLine(problem.getMessage()));
    } else if (problem instanceof InvalidPathException path) {
      err.warn(oneLine("'" + path.getInput() + "' cannot name a file here: "
          + (NativeText.isAscii() ? NativeText.ADVICE : path.getReason())));
    } else if (problem instanceof OutOfMemoryError) {
      err.warn("out of memory; give Java more, for example with JAVA_OPTS=-Xmx8g");
    } else {
      err.warn(oneLine(problem.toString()) + " (--debug shows where)");
    }
    if (debug) {
      problem.printStackTrace(err);
    }
    return problem instanceof BadInputException || problem instanceof InvalidPathException ? BAD_INPUT : FAILED;
  }

  private static String oneLine(@Nullable String message) {
    return String.valueOf(message).strip().replaceAll("\\s*\\R\\s*", " ");
  }
}
