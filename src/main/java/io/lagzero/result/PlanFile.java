package io.lagzero.result;

import io.lagzero.experiment.plan.Plans;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.PlanJson;
import java.nio.file.Path;

/** Result files of plans. {@link AssessmentFile} reads them too, without what was asked for. */
public final class PlanFile {
  private PlanFile() {}

  /** Reads such a file. Its figures are claims: reading it checks none of them. */
  public static Plans read(Path file) {
    return Json.read(file, PlanJson::read);
  }

  /** Reads the content of such a file. */
  public static Plans parse(byte[] content) {
    return PlanJson.read(Json.parse(content));
  }

  /** Writes such a file, atomically. */
  public static void write(Plans plans, Path file) {
    AtomicFile.write(file, toJson(plans, Invocation.NONE));
  }

  /** The JSON of plans, which a command made. */
  public static String toJson(Plans plans, Invocation command) {
    return Json.document(json -> PlanJson.write(json, plans, command));
  }
}
