package io.lagzero.result;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.ResultJson;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.theory.Verdict;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A result file as it was written. Its figures and verdicts are claims: reading a file checks none of them.
 *
 * @param format the version that it was written in; an earlier one has been given the fields of today's
 * @param madeBy which command made it
 * @param claims the designs, with what the file says of each
 * @param stats the work behind them
 * @param notes sentences for the user
 * @param sweep the random or exhaustive search behind them
 * @param command the words of the command that made the file, for people; may be empty
 * @param altered the parts that have a checksum and do not match it: designs counted from 1, and 0 for the stats
 */
public record ResultFile(int format, Invocation.Kind madeBy, List<Claim> claims, Stats stats, List<String> notes,
    @Nullable SweepState sweep, List<String> command, List<Integer> altered) {
  /**
   * One design of a file.
   *
   * @param problem what it was scored for
   * @param design the sequence
   * @param phi the criteria by their labels, +∞ for a singular design
   * @param figures further figures by their names
   * @param verdict what is said to be proven
   * @param origin where it came from; may be empty
   * @param objective the value that searches minimise, +∞ for a singular design; null if the file has none
   * @param member its place in a family, if it was made as a member of one
   * @param legend its TR and the names of its types
   */
  public record Claim(Problem problem, Design design, Map<String, Double> phi, Map<String, Double> figures,
      Verdict verdict, String origin, @Nullable Double objective, @Nullable FamilyMember member, Legend legend) {
    public Claim {
      legend = legend.under(problem.model());
    }

    /** A claim without an objective, a family, a TR or names. */
    public Claim(Problem problem, Design design, Map<String, Double> phi, Map<String, Double> figures, Verdict verdict,
        String origin) {
      this(problem, design, phi, figures, verdict, origin, null, null, Legend.NONE);
    }

    /** What a result file says of this design. */
    public static Claim of(ScoredDesign scored) {
      Score score = scored.score();
      Criterion criterion = scored.problem().criterion();
      Map<String, Double> phi = new LinkedHashMap<>();
      phi.put("A", score.phiA());
      phi.put("D", score.phiD());
      phi.put("E", score.phiE());
      Map<String, Double> figures = new LinkedHashMap<>(scored.figures());
      if (criterion.allows().byTraces()) {
        figures.put("trace", score.spectrum().trace());
        figures.put("trace_of_square", score.spectrum().traceOfSquare());
      } else {
        phi.put(criterion.labelInFiles(), criterion.value(score.spectrum()));
      }
      return new Claim(scored.problem(), scored.design(), phi, figures, scored.verdict(), scored.origin(),
          score.value(), scored.member(), scored.legend());
    }

    /** The design as the reference scores it for a problem. It keeps its origin, family, TR and names. */
    public ScoredDesign assess(Problem asked) {
      return ScoredDesign.assess(asked, design, origin).withMember(member).withLegend(legend);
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
    return toJson(result, new Invocation(Invocation.Kind.OTHER, command));
  }

  /** The JSON of a result of the command line. */
  public static String toJson(Result result, Invocation command) {
    return Json.document(json -> ResultJson.write(json, result, List.of(), command));
  }
}
