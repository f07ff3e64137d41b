package io.lagzero.format.export;

import io.lagzero.format.timing.SpmFormat;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.Mat5;

/**
 * SPM's multiple regressors for an FIR model: a MAT file with the matrix R and the names of its columns. SPM
 * orthogonalises the columns of its own FIR basis, so that their betas are not the heights, but only centres these.
 */
public final class SpmRegressors {
  /** What stands in the file's name in place of the extension of the conditions file. */
  public static final String SUFFIX = "_regressors.mat";
  /** The matrix is held as doubles, for a whole run at once. */
  static final int MOST_ENTRIES = 4_000_000;

  private SpmRegressors() {}

  /** Whether every run's matrix is known and small enough. */
  public static boolean fit(Timeline plan) {
    long columns = (long) plan.types() * plan.lags() + plan.censor();
    return plan.lags() > 0
        && plan.runs().stream().allMatch(run -> columns * (run.length() + plan.censor()) <= MOST_ENTRIES);
  }

  /** A row for each acquired volume; a column for each type and lag, and then for each censored volume. */
  public static ByteBuffer content(Timeline plan, int run) {
    List<Integer> types = plan.shownTypes(run);
    int lagged = types.size() * plan.lags();
    int volumes = plan.censor() + plan.runs().get(run).length();
    var matrix = Mat5.newMatrix(volumes, lagged + plan.censor());
    var names = Mat5.newCell(1, lagged + plan.censor());
    for (int column = 0; column < lagged; column++) {
      int type = types.get(column / plan.lags());
      int lag = column % plan.lags();
      names.set(column, Mat5.newString(plan.name(type) + "_lag" + lag));
      for (int volume = lag; volume < volumes; volume++) {
        matrix.setDouble(volume, column, plan.symbol(run, volume - lag - plan.censor()) == type ? 1 : 0);
      }
    }
    for (int volume = 0; volume < plan.censor(); volume++) {
      names.set(lagged + volume, Mat5.newString("censor" + (volume + 1)));
      matrix.setDouble(volume, lagged + volume, 1);
    }
    return SpmFormat.bytes(Mat5.newMatFile().addArray("R", matrix).addArray("names", names), Deflater.BEST_SPEED);
  }

  /** Whether a file holds the regressors of a conditions file that is given too, as a wildcard does it. */
  public static boolean accompanies(String file, List<String> files) {
    return file.endsWith(SUFFIX) && files.stream()
        .anyMatch(other -> other.startsWith(file.substring(0, file.length() - SUFFIX.length()) + "."));
  }
}
