package io.lagzero.files;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.result.ResultFile;
import io.lagzero.result.json.SweepJson;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.verify.Verifier;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Rechecks one result file, or the designs of any other files. */
@Internal
public final class FileVerifier {
  private FileVerifier() {}

  /** Rechecks with the reference alone. */
  public static Verification verify(DesignFiles files) {
    return check(files, Verifier::verify, List.of());
  }

  /** The same, but a result file goes to a verifier that repeats its searches. */
  public static Verification rerun(DesignFiles files, Function<ResultFile, Verification> verifier) {
    return check(files, verifier,
        List.of("Only a result file records a search, so " + Setting.RERUN + " has nothing to repeat."));
  }

  private static Verification check(
      DesignFiles files, Function<ResultFile, Verification> verifier, List<String> notesWithoutResult) {
    ProblemReader reader = new ProblemReader(files);
    Optional<ExperimentResult> experiments = reader.experiments();
    if (experiments.isPresent()) {
      return experiments.get().verify();
    }
    ProblemReader.Content content;
    try {
      content = reader.readAll();
    } catch (BadInputException e) {
      if (e.getCause() instanceof SweepJson.Damaged damaged) {
        return Verifier.damaged(damaged);
      }
      throw e;
    }
    ResultFile file = content.result();
    if (file == null) {
      return withNotes(Verifier.verify(content.designs()), content.notes(), notesWithoutResult);
    }
    Verification stated = verifier.apply(file);
    return content.designs().isEmpty() ? stated
        : withNotes(Verifier.rescored(stated, content.designs()), content.notes(), stated.notes());
  }

  private static Verification withNotes(Verification found, List<String> first, List<String> last) {
    return new Verification(
        found.designs(), found.findings(), found.proven(), Stream.concat(first.stream(), last.stream()).toList());
  }
}
