package io.lagzero.cli.option;

import io.lagzero.cli.output.HelpGroup;
import io.lagzero.design.BadInputException;
import io.lagzero.files.DesignFiles;
import io.lagzero.files.ExperimentFiles;
import io.lagzero.format.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that hold designs, and how to read them. Methods have no order, so each option states its place. */
@HelpGroup(HelpGroup.Heading.READING)
public final class InputOptions {
  /** {@code --names}. */
  public static final class NamesOption {
    @Option(names = "--names", split = ",", paramLabel = "NAME", description = "The names of the types, in order.")
    private List<String> names = new ArrayList<>();

    public List<String> names() {
      return names;
    }
  }

  @Parameters(arity = "1..*", paramLabel = "FILE",
      description = "Plain designs, .npy files, timing files or results; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin
  private SizeOptions size = new SizeOptions();

  @Mixin
  private TimingOptions timing = new TimingOptions();

  @Option(names = "--layout", order = 4, paramLabel = "rows|columns|wrapped",
      description = "A design a line, a design a column, or all lines as one design.")
  void setLayout(ReadOptions.Layout layout) {
    timing.options().layout(layout);
  }

  @Option(names = "--signs", order = 5, paramLabel = "plus|minus|types",
      description = "+ is the stimulus, - is the stimulus, or + is type 1 and - is type 2.")
  void setSigns(ReadOptions.Signs signs) {
    timing.options().signs(signs);
  }

  @Option(names = "--durations", order = 11, paramLabel = "onset|fill",
      description = "An event longer than a time point is one stimulus, or one at each point.")
  void setDurations(ReadOptions.Durations durations) {
    timing.options().durations(durations);
  }

  @Option(names = "--snap", order = 17, description = "Move onsets off the grid to the nearest time point.")
  void setSnap(boolean wanted) {
    if (wanted) {
      timing.options().snap();
    }
  }

  @Option(names = "--ignore-prescan", order = 18,
      description = "Leave out the events before the first analysed volume.")
  void setIgnorePrescan(boolean wanted) {
    if (wanted) {
      timing.options().ignorePrescan();
    }
  }

  /** The files as events in seconds, in runs of so many volumes. */
  public ExperimentFiles events(List<Integer> volumes) {
    if (size.optionalN() != null || size.optionalK() != null) {
      throw new BadInputException("--volumes reads events in seconds, and -n and -k a sequence: give one or the other");
    }
    Optional.ofNullable(size.tr()).ifPresent(timing.options()::tr);
    return new ExperimentFiles(files, timing.options()).volumes(volumes);
  }

  /** The files, with K if it was given. */
  public DesignFiles files() {
    ReadOptions options = timing.options();
    Optional.ofNullable(size.tr()).ifPresent(options::tr);
    Optional.ofNullable(size.optionalN()).ifPresent(options::n);
    DesignFiles input = new DesignFiles(files, options);
    Optional.ofNullable(size.optionalK()).ifPresent(input::k);
    return input;
  }

  /** The files, with the problem that these options state, if they state any. */
  public DesignFiles files(ProblemOptions problem) {
    return problem.given() ? files().problem(problem.model(), problem::problem) : files();
  }
}
