package io.lagzero.report.text;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The command lines that a page or a summary shows, quoted for a POSIX shell. */
public final class CommandLines {
  /** They say where the result goes, and change nothing in it. */
  private static final Set<String> OUTPUT_FLAGS = Set.of("--json", "--csv", "--quiet", "--debug");
  private static final Set<String> OUTPUT_FILES = Set.of("--out", "--checkpoint");

  private CommandLines() {}

  /** A recorded command, without the options that would write over files. */
  public static String recorded(List<String> words) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (OUTPUT_FILES.contains(word) && each.hasNext()) {
        each.next();
      } else if (!OUTPUT_FLAGS.contains(word) && !OUTPUT_FILES.contains(word.split("=", 2)[0])) {
        kept.add(word);
      }
    }
    return quote(kept);
  }

  /** Whether a recorded command says how many candidates to screen. */
  public static boolean givesCount(List<String> words) {
    return words.stream().anyMatch(word -> word.split("=", 2)[0].equals("--count"));
  }

  /** The command that scores this very sequence, and needs no file. */
  public static String score(ShownDesign shown) {
    return "echo " + shown.design() + " | lagzero score - " + quote(options(shown.problem()));
  }

  /** The command that looks for the best design. */
  public static String design(Problem problem) {
    return "lagzero design -n " + problem.n() + " " + quote(options(problem));
  }

  /** The command that writes a timing file for a result file, which {@link #fileName} has quoted. */
  public static String export(String file, @Nullable BigDecimal tr) {
    return "lagzero export " + file + " --format bids --tr " + (tr == null ? "SECONDS" : Words.plain(tr))
        + " --out events.tsv";
  }

  /** A file's name that stays one word, and no option. */
  public static String fileName(Path file) {
    return quote(List.of((file.toString().startsWith("-") ? "./" : "") + file));
  }

  /** The criterion must be one that the command line can name. */
  private static List<String> options(Problem problem) {
    List<String> words = new ArrayList<>();
    add(words, "-k", problem.k(), true);
    add(words, "--model", problem.model().label(), problem.model().isTernary());
    add(words, "--criterion", problem.criterion().label(), !problem.criterion().label().equals("A"));
    problem.model().settings().ifPresent(model -> addSettings(words, model));
    Constraints constraints = problem.constraints();
    add(words, "--counts", constraints.counts().stream().map(String::valueOf).collect(Collectors.joining(",")),
        !constraints.counts().isEmpty());
    add(words, "--max-run", constraints.maxRun(), constraints.maxRun() != Constraints.UNLIMITED);
    add(words, "--min-gap", constraints.minGap(), constraints.minGap() != 0);
    add(words, "--max-gap", constraints.maxGap(), constraints.maxGap() != Constraints.UNLIMITED);
    add(words, "--max-repeat", constraints.maxRepeat(), constraints.maxRepeat() != Constraints.UNLIMITED);
    add(words, "--end-rests", constraints.endRests(), constraints.endRests() != 0);
    return words;
  }

  private static void addSettings(List<String> words, ScannerModel model) {
    OptionalDouble highPass = model.baseline().highPass();
    add(words, "--types", model.types(), true);
    add(words, "--rho", Words.plain(model.rho()), model.rho() != 0);
    add(words, "--drift", model.drift() == ScannerModel.NO_DRIFT ? "none" : model.drift(), model.drift() != 0);
    highPass.ifPresent(seconds -> add(words, "--high-pass", Words.plain(seconds), true));
    if (!model.prescan()) {
      words.add("--no-prescan");
    }
    model.contrasts().forEach(contrast -> words.add("--contrast=" + contrast.name() + "="
        + contrast.weights().stream().map(Words::plain).collect(Collectors.joining(","))));
    add(words, "--detection", Words.plain(model.detection()), model.detection() != 0);
    add(words, "--tr", Words.plain(model.tr()), model.tr() != ScannerModel.DEFAULT_TR || highPass.isPresent());
  }

  private static void add(List<String> words, String option, Object value, boolean needed) {
    if (needed) {
      words.addAll(List.of(option, value.toString()));
    }
  }

  private static String quote(List<String> words) {
    return words.stream().map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
