package io.lagzero.report;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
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
record Subject(ScoredDesign scored, List<String> typeNames, @Nullable Double tr) {
  /** The context overrules the names and the TR that the design carries. */
  static Subject of(ScoredDesign scored, Report.Context context) {
    Legend own = scored.legend();
    Double tr = context.tr() != null || own.tr() == null ? context.tr() : Double.valueOf(own.tr().doubleValue());
    return new Subject(scored, context.typeNames().isEmpty() ? own.typeNames() : context.typeNames(), tr);
  }

  Problem problem() {
    return scored.problem();
  }

  Design design() {
    return scored.design();
  }

  boolean isSingular() {
    return !Double.isFinite(scored.score().value());
  }

  String typeName(int type) {
    return type <= typeNames.size() ? typeNames.get(type - 1)
        : problem().model().types() == 1 ? "stimulus" : "type " + type;
  }
}
