package io.lagzero.result;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the time points and the symbols of a sequence stand for, as far as the user has said.
 *
 * @param tr the seconds between time points, or null if they were not given
 * @param typeNames the names of the types 1, 2 and so on; may be empty
 */
public record Legend(@Nullable BigDecimal tr, List<String> typeNames) {
  /** Nothing was said. */
  public static final Legend NONE = new Legend(null, List.of());

  public Legend {
    if (tr != null && tr.signum() <= 0) {
      throw new BadInputException("the TR must be a positive number of seconds, but is " + tr);
    }
    // 2, 2.0 and 2000 ms are one TR.
    tr = tr == null ? null : new BigDecimal(tr.stripTrailingZeros().toPlainString());
    typeNames = List.copyOf(typeNames);
  }

  /** The same names with another TR. Null keeps the TR as it is. */
  public Legend withTr(@Nullable BigDecimal seconds) {
    return seconds == null ? this : new Legend(seconds, typeNames);
  }

  /** A scanner model has a TR of its own, which counts as given unless it is the default. */
  Legend under(Model model) {
    return model.settings().filter(scanner -> tr != null || scanner.tr() != ScannerModel.DEFAULT_TR)
        .map(scanner -> withTr(BigDecimal.valueOf(scanner.tr()))).orElse(this);
  }
}
