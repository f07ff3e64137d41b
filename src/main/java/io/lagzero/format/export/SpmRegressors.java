package io.lagzero.format.export;

import java.util.List;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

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
  public static boolean fit(Timeline timeline) {
    long columns = (long) timeline.types() * timeline.lags() + timeline.censor();
    return timeline.lags() > 0
        && timeline.runs().stream().allMatch(run -> columns * (run.volumes() + timeline.censor()) <= MOST_ENTRIES);
  }

  /** A row for each acquired volume; a column for each type and lag, and then for each censored volume. */
  public static MatFile content(Timeline timeline, int run) {
    List<Integer> types = timeline.shownTypes(run);
    int lagged = types.size() * timeline.lags();
    int[] symbols = timeline.symbols(run); // SPM's clock starts with the pre-scan period.
    int volumes = symbols.length;
    var matrix = Mat5.newMatrix(volumes, lagged + timeline.censor());
    var names = Mat5.newCell(1, lagged + timeline.censor());
    for (int column = 0; column < lagged; column++) {
      int type = types.get(column / timeline.lags());
      int lag = column % timeline.lags();
      names.set(column, Mat5.newString(timeline.name(type) + "_lag" + lag));
      for (int volume = lag; volume < volumes; volume++) {
        matrix.setDouble(volume, column, symbols[volume - lag] == type ? 1 : 0);
      }
    }
    for (int volume = 0; volume < timeline.censor(); volume++) {
      names.set(lagged + volume, Mat5.newString("censor" + (volume + 1)));
      matrix.setDouble(volume, lagged + volume, 1);
    }
    return Mat5.newMatFile().addArray("R", matrix).addArray("names", names);
  }

  /** Whether a file holds the regressors of a conditions file that is given too, as a wildcard does it. */
  public static boolean accompanies(String file, List<String> files) {
    return file.endsWith(SUFFIX) && files.stream()
        .anyMatch(other -> other.startsWith(file.substring(0, file.length() - SUFFIX.length()) + "."));
  }
}
