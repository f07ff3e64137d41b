package io.lagzero.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.format.DesignReader;
import io.lagzero.result.AssessmentFile;
import io.lagzero.result.json.AssessmentJson;
import io.lagzero.result.json.PlanJson;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.verify.ExperimentCheck;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A result file of experiments in seconds.
 *
 * @param plans one for each assessment if the file holds plans, and otherwise none
 * @param unassessed whether the file itself has no figures
 */
record ExperimentResult(AssessmentFile file, List<Plan> plans, boolean unassessed) {
  /** The result, if the files are one. The reader can still read any others afterwards. */
  static Optional<ExperimentResult> find(DesignFiles files, DesignReader reader) {
    for (String name : files.names) {
      Optional<JsonNode> root = reader.experiments(name);
      if (root.isPresent()) {
        try {
          return Optional.of(of(root.get(), files));
        } catch (BadInputException e) {
          throw new BadInputException(name + ": " + e.getMessage(), e);
        }
      }
    }
    return Optional.empty();
  }

  private static ExperimentResult of(JsonNode root, DesignFiles files) {
    AssessmentFile file = AssessmentJson.read(root);
    double own = file.assessments().get(0).experiment().tr();
    BigDecimal tr = files.givenTr();
    if (files.names.size() > 1) {
      throw new BadInputException("it is a result file, so it must be the only file");
    } else if (files.k != null || files.factory != null) {
      throw new BadInputException("it holds an experiment in seconds, which takes neither " + Setting.K
          + " nor a model of sequences");
    } else if (tr != null && tr.doubleValue() != own) {
      throw new BadInputException("its experiment has a TR of " + own + " s, so leave out " + Setting.TR);
    }
    return new ExperimentResult(file,
        PlanJson.holdsPlans(root) ? PlanJson.read(root, file.assessments()).plans() : List.of(),
        AssessmentJson.isUnassessed(root));
  }

  /** The assessment at a place, counted from 1, which a setting chose. */
  Assessment at(int place, Setting setting) {
    return file.assessments().get(setting.within(place, 1, file.assessments().size()) - 1);
  }

  Verification verify() {
    return unassessed ? ExperimentCheck.withoutFigures() : ExperimentCheck.verify(file, plans);
  }
}
