package io.lagzero.files;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.format.ReadDesign;
import io.lagzero.format.ReadOptions;
import io.lagzero.result.Legend;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.file.FileGuard;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plain files, timing files or result files, and the problem that their designs are wanted for. Unless another is
 * stated, a result file's designs keep their own, and all others get the hrf model and the A-criterion.
 */
public final class DesignFiles {
  /** Makes the problem of each design, where more of it than N and the scanner model's TR depends on the file. */
  @FunctionalInterface
  public interface ProblemFactory {
    /** The problem for a design. The TR is null if neither the file nor the options for reading it give one. */
    Problem of(int n, int k, @Nullable BigDecimal tr);
  }

  final List<String> names;
  final ReadOptions options;
  @Nullable Integer k;
  Model model = Model.HRF;
  @Nullable ProblemFactory factory;

  /** Files by name, where {@code -} is standard input. A TR among the options overrules that of the files. */
  public DesignFiles(List<String> names, ReadOptions options) {
    if (names.isEmpty()) {
      throw new BadInputException("no file was given");
    }
    this.names = List.copyOf(names);
    this.options = options;
  }

  /** Files that leave nothing open about how they are read. */
  public static DesignFiles of(Path... files) {
    return new DesignFiles(Stream.of(files).map(Path::toString).toList(), new ReadOptions());
  }

  /** The number of HRF heights, which only a result file gives by itself. */
  public DesignFiles k(int heights) {
    Limits.check(Limits.MAX_N, heights);
    k = heights;
    return this;
  }

  /** The problem for every design. N is the design's own, and so is the TR where it is known. */
  public DesignFiles problem(Problem like) {
    return k(like.k()).problem(like.model(), (n, heights, tr) -> restate(like, n, heights, tr));
  }

  /** Asks a factory for the problem of each design. The model says which symbols the files may hold. */
  public DesignFiles problem(Model symbols, ProblemFactory problems) {
    model = symbols;
    factory = problems;
    return this;
  }

  /** Refuses an output that cannot be written, or that would replace one of these files or a sidecar of one. */
  public void checkOutput(Path output) {
    AtomicFile.checkWritable(output);
    guard().write("the output", output);
  }

  FileGuard guard() {
    return new FileGuard(FileGuard.paths(names));
  }

  /** The TR and the names of a design. */
  Legend legend(ReadDesign read) {
    return new Legend(options.givenTr().or(read::tr).orElse(null), read.typeNames());
  }

  @Nullable BigDecimal givenTr() {
    return options.givenTr().orElse(null);
  }

  static Problem restate(Problem like, int n, int k, @Nullable BigDecimal tr) {
    Model model = tr == null ? like.model() : like.model().settings()
        .<Model>map(scanner -> scanner.withDetection(scanner.detection(), tr.doubleValue())).orElse(like.model());
    return new Problem(n, k, model, like.criterion(), like.constraints());
  }
}
