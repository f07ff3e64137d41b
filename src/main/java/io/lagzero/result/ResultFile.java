package io.lagzero.result;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.theory.Verdict;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A result file as it was written. Its figures and verdicts are claims: reading a file checks none of them.
 *
 * @param claims the designs, with what the file says of each
 * @param stats the work behind them
 * @param notes sentences for the user
 * @param sweep the random or exhaustive search behind them
 * @param command the words of the command that made the file; may be empty
 * @param altered the parts that have a checksum and do not match it: designs counted from 1, and 0 for the stats
 */
public record ResultFile(List<Claim> claims, Stats stats, List<String> notes, @Nullable SweepState sweep,
    List<String> command, List<Integer> altered) {
  /**
   * One design of a file.
   *
   * @param problem what it was scored for
   * @param design the sequence
   * @param phi the criteria by their labels, +∞ for a singular design
   * @param figures further figures by their names
   * @param verdict what is said to be proven
   * @param origin where it came from; may be empty
   */
  public record Claim(Problem problem, Design design, Map<String, Double> phi, Map<String, Double> figures,
      Verdict verdict, String origin) {
    /** What a result file says of this design. */
    public static Claim of(ScoredDesign scored) {
      Score score = scored.score();
      Criterion criterion = scored.problem().criterion();
      Map<String, Double> phi = new LinkedHashMap<>();
      phi.put("A", score.phiA());
      phi.put("D", score.phiD());
      phi.put("E", score.phiE());
      Map<String, Double> figures = new LinkedHashMap<>(scored.figures());
      if (criterion.equals(Criterion.MS)) {
        figures.put("trace", score.spectrum().trace());
        figures.put("trace_of_square", score.spectrum().traceOfSquare());
      } else {
        phi.put(criterion.label(), score.value());
      }
      return new Claim(scored.problem(), scored.design(), phi, figures, scored.verdict(), scored.origin());
    }
  }

  /** Reads a result file. */
  public static ResultFile read(Path file) {
    return Json.read(file, ResultJson::read);
  }

  /** Reads the content of a result file. */
  public static ResultFile parse(byte[] content) {
    return ResultJson.read(Json.parse(content));
  }

  /** Writes a result file, atomically. */
  public static void write(Result result, Path file) {
    AtomicFile.write(file, toJson(result, List.of()));
  }

  /** The JSON of a result, which the given command made. */
  public static String toJson(Result result, List<String> command) {
    return Json.document(json -> {
      json.writeArrayFieldStart("designs");
      for (ScoredDesign design : result.designs()) {
        ResultJson.writeDesign(json, design);
      }
      json.writeEndArray();
      ResultJson.writeEnding(json, result, command);
    });
  }
}
