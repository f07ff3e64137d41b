package io.lagzero.report.text;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.report.Report;
import io.lagzero.result.Legend;
import io.lagzero.result.ScoredDesign;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The design that a page is about.
 *
 * @param scored the design, as the reference scores it
 * @param typeNames the names of the types 1, 2 and so on, as far as they are known
 * @param tr the seconds between time points, if they are known
 */
public record ShownDesign(ScoredDesign scored, List<String> typeNames, @Nullable Double tr) {
  /** The context overrules the names and the TR that the design carries. */
  public static ShownDesign of(ScoredDesign scored, Report.Context context) {
    Legend own = scored.legend();
    Double tr = context.tr() != null || own.tr() == null ? context.tr() : Double.valueOf(own.tr().doubleValue());
    return new ShownDesign(scored, context.typeNames().isEmpty() ? own.typeNames() : context.typeNames(), tr);
  }

  public Problem problem() {
    return scored.problem();
  }

  public Design design() {
    return scored.design();
  }

  public boolean isSingular() {
    return !Double.isFinite(scored.score().value());
  }

  public String typeName(int type) {
    return type <= typeNames.size() ? typeNames.get(type - 1)
        : problem().model().types() == 1 ? "stimulus" : "type " + type;
  }
}
