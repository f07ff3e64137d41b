package io.lagzero.result;

import io.lagzero.experiment.Assessment;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.json.AssessmentJson;
import io.lagzero.result.json.Json;
import java.nio.file.Path;
import java.util.List;

/**
 * A result file of the model {@code events}. Its figures are claims: reading a file checks none of them.
 *
 * @param assessments the experiments, with what the file says of each
 * @param madeBy which command made it
 * @param command the words of that command, for people; may be empty
 */
public record AssessmentFile(List<Assessment> assessments, Invocation.Kind madeBy, List<String> command) {
  /** Reads such a file. */
  public static AssessmentFile read(Path file) {
    return Json.read(file, AssessmentJson::read);
  }

  /** Reads the content of such a file. */
  public static AssessmentFile parse(byte[] content) {
    return AssessmentJson.read(Json.parse(content));
  }

  /** Writes such a file, atomically. */
  public static void write(Assessment assessment, Path file) {
    AtomicFile.write(file, toJson(List.of(assessment), Invocation.NONE));
  }

  /** The JSON of assessments, which a command made. */
  public static String toJson(List<Assessment> assessments, Invocation command) {
    return Json.document(json -> AssessmentJson.write(json, assessments, command));
  }
}
