package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import java.util.List;

/** What a later stage of the {@link DeviceScreen} compares with the cut-off. */
enum StageTest {
  INVERSE_TRACE(0), LEAST_EIGENVALUE(1), DETERMINANT(2), TRACE(3);

  /** Its number in kernels/survivors.h. */
  final int code;

  StageTest(int code) {
    this.code = code;
  }

  /** The tests that a criterion allows. Φ_p rises with p, and puts a floor under the least eigenvalue. */
  static List<StageTest> of(Allowance allows) {
    double p = allows.power();
    if (!allows.isPhi()) {
      return allows.byTraces() ? List.of(TRACE) : List.of();
    } else if (p <= 1) {
      return List.of(p < 1 ? DETERMINANT : INVERSE_TRACE);
    }
    return Double.isInfinite(p) ? List.of(LEAST_EIGENVALUE) : List.of(INVERSE_TRACE, LEAST_EIGENVALUE);
  }

  /** Whether those tests are of the criterion itself, so that hardly a design comes back in vain. */
  static boolean isExact(Allowance allows) {
    return allows.isPhi(0) || allows.isPhi(1) || allows.isPhi(Double.POSITIVE_INFINITY) || allows.byTraces();
  }
}
