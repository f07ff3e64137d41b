package io.lagzero.result.file;

import io.lagzero.design.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Keeps a file from being written under an extension that promises another format. */
public final class Extensions {
  /** Those by which programs choose a reader. Any other, such as .dat or .out, promises nothing. */
  private static final Set<String> KNOWN = Set.of(".1d", ".bz2", ".csv", ".doc", ".docx", ".fsf", ".gif", ".gz", ".h5",
      ".hdf5", ".htm", ".html", ".jpeg", ".jpg", ".json", ".m", ".mat", ".nii", ".npy", ".npz", ".ods", ".par", ".pdf",
      ".pkl", ".png", ".py", ".rda", ".rdata", ".rds", ".svg", ".tar", ".tif", ".tiff", ".tsv", ".txt", ".xls", ".xlsb",
      ".xlsm", ".xlsx", ".xml", ".xz", ".zip", ".zst");

  private Extensions() {}

  /** The extension of a file with its dot, in lower case; empty if it has none. */
  public static String of(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') < 1 ? "" : name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT);
  }

  /**
   * Refuses a file whose extension stands for other content.
   *
   * @param content what will be written, such as "JSON"
   * @param fitting the extensions that are true of it, the usual one first
   */
  public static void check(Path file, String content, List<String> fitting) {
    String extension = of(file);
    if (KNOWN.contains(extension) && fitting.stream().noneMatch(extension::equalsIgnoreCase)) {
      throw new BadInputException(file + " would hold " + content + ", but its extension promises another format: end "
          + "the name with " + String.join(" or ", fitting));
    }
  }
}
