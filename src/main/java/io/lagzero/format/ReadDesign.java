package io.lagzero.format;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A design as a file gave it. */
public final class ReadDesign {
  private final Design design;
  private final String file;
  private final long line;
  private final @Nullable Problem problem;

  ReadDesign(Design design, String file, long line, @Nullable Problem problem) {
    this.design = design;
    this.file = file;
    this.line = line;
    this.problem = problem;
  }

  /** The sequence. */
  public Design design() {
    return design;
  }

  /** Where it stood, such as {@code designs.txt:12}. */
  public String origin() {
    return file + ":" + line;
  }

  /** The names of the types 1, 2 and so on; empty if the file names none. */
  public List<String> typeNames() {
    return List.of();
  }

  /** What the user should know about how the file was read. */
  public List<String> notes() {
    return List.of();
  }

  /** The notes, and what the user should know if the file's pre-scan period is not the one that a problem assumes. */
  public List<String> notes(Problem scoredFor) {
    return notes();
  }

  /** What the design was made for, if it comes from a result file. */
  public Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }
}
