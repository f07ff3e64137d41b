package io.lagzero.files;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.format.DesignReader;
import io.lagzero.format.Export;
import io.lagzero.format.ReadDesign;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Chooses the runs of an export while the files are read. */
final class RunChoice {
  private final ExportOptions options;
  private final Set<String> notes;
  private final List<ReadDesign> chosen = new ArrayList<>();
  private long seen;

  private RunChoice(ExportOptions options, Set<String> notes) {
    this.options = options;
    this.notes = notes;
  }

  /** The runs, of which there is at least one. {@code types} is 0 if their number is not known. */
  static List<ReadDesign> choose(
      DesignFiles files, DesignReader reader, ExportOptions options, int types, Set<String> notes) {
    RunChoice choice = new RunChoice(options, notes);
    if (types == 0) {
      reader.read(files.names, choice::consider);
      choice.chosen.forEach(choice::refuseStraySymbol);
    } else {
      Model symbols = types == 1 ? Model.HRF : types == 2 ? Model.CONTRAST : new ScannerModel(types, 0, 0, true);
      reader.read(files.names, symbols, choice::consider);
    }
    return choice.runs();
  }

  private void consider(ReadDesign read) {
    if (++seen < options.first) {
      return;
    }
    boolean wanted = options.runs != null
        ? chosen.size() < options.runs && chosen.stream().noneMatch(other -> other.design().equals(read.design()))
        : chosen.isEmpty() || !read.isLaterInResult();
    if (wanted && chosen.size() == Export.MAX_RUNS) {
      throw new BadInputException("the input holds more than " + Export.MAX_RUNS + " designs: choose with "
          + Setting.RUNS);
    } else if (wanted) {
      chosen.add(read);
      notes.addAll(read.notes());
    }
  }

  /** Without a model any digit is a symbol, so a slip in a plain file shows only by the types that it skips. */
  private void refuseStraySymbol(ReadDesign read) {
    int highest = read.design().highestSymbol();
    if (highest <= 2 || read.problem().isPresent() || !read.typeNames().isEmpty()) {
      return;
    }
    for (int type = 1; type < highest; type++) {
      if (isUnused(type)) {
        throw new BadInputException(read.origin() + ": the design has the symbol " + highest + " but no " + type
            + "; if that is meant, give " + Setting.TYPES + " " + highest);
      }
    }
  }

  private boolean isUnused(int type) {
    return chosen.stream().allMatch(run -> run.design().count(type) == 0);
  }

  private List<ReadDesign> runs() {
    Integer runs = options.runs;
    if (chosen.size() < (runs == null ? 1 : runs)) {
      throw new BadInputException("the input holds " + chosen.size() + " distinct designs"
          + (options.first > 1 ? " from design " + options.first + " on" : "")
          + (runs == null ? "" : ", but " + Setting.RUNS + " is " + runs) + "; `design` finds several with "
          + Setting.TOP);
    } else if (seen > chosen.size()) {
      notes.add("The input holds " + seen + " designs, and " + chosen.size() + " went into the export; " + Setting.RUNS
          + " and " + Setting.FIRST + " choose others.");
    }
    return chosen;
  }
}
