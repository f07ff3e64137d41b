package io.lagzero.cli.output;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.experiment.Experiment;
import io.lagzero.result.Legend;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.Stats;
import io.lagzero.result.json.AssessmentJson;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.ResultJson;
import io.lagzero.search.Draft;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Writes the designs of a search that was abandoned. An unscored one has no figures, or is a plain sequence. */
final class DraftOutput {
  private DraftOutput() {}

  static void write(
      Draft draft, long candidates, double seconds, OutputOptions output, BiConsumer<Result, Terminal> readable) {
    if (draft.scored().isEmpty() && draft.unscored().isEmpty()) {
      output.warn("no design had been found yet, so no result was written");
      return;
    }
    String note = "The search was interrupted." + (draft.unscored().isEmpty() ? ""
        : " A design without figures has not been scored by the reference: `lagzero score` does that.");
    Result result =
        new Result(draft.scored(), new Stats(draft.backend(), candidates, seconds, false), List.of(note), null);
    write(new Forms(() -> json(result, draft.unscored(), output), out -> csv(draft, out), List.of(), out -> {
      if (!result.designs().isEmpty()) {
        readable.accept(result, out);
      }
      draft.unscored().forEach(each -> out.println(each.design()));
    }), note, output);
  }

  /** Writes the schedules of a search for plans. Only JSON holds them, as it does for a finished one. */
  static void writeSchedules(List<Experiment> schedules, OutputOptions output) {
    if (schedules.isEmpty() || (output.file() == null && !output.json())) {
      output.warn("no result was written");
      return;
    }
    write(new Forms(() -> Json.document(json -> AssessmentJson.writeUnassessed(json, schedules, output.command())),
        out -> {}, List.of(), out -> {}),
        "The schedule has no figures: `export` and `report` take it as it is.", output);
  }

  private static void write(Forms forms, String note, OutputOptions output) {
    try {
      output.write(forms);
      output.warn(note + (output.file() == null ? "" : " The result is in " + output.file() + "."));
    } catch (BadInputException | FailureException e) {
      output.warn(String.valueOf(e.getMessage()));
    }
  }

  private static void csv(Draft draft, PrintWriter out) {
    Stream.concat(draft.scored().stream().map(ResultFile.Claim::of), draft.unscored().stream())
        .forEach(CsvTable.ofDesigns(out)::add);
  }

  private static String json(Result result, List<ResultFile.Claim> unscored, OutputOptions output) {
    List<ResultFile.Claim> claims = unscored.stream().map(claim -> new ResultFile.Claim(claim.problem(), claim.design(),
        claim.phi(), claim.figures(), claim.verdict(), claim.origin(), null, null, Legend.NONE.withTr(output.tr())))
        .toList();
    return Json.document(json -> ResultJson.write(json, result.withTr(output.tr()), claims, output.command()));
  }
}
