package io.lagzero.format;

import io.lagzero.design.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;

/** A PsychoPy conditions file: one row a trial. It can hold no comment, so each row repeats the facts of the run. */
final class PsychoPyFormat {
  static final String TYPE_NUMBER = "type_number";

  private static final String TR = "tr";
  private static final String ANALYSED = "analysed_volumes";
  private static final String CENSORED = "censored_volumes";

  private PsychoPyFormat() {}

  static List<Plan.Part> write(Plan plan) {
    return plan.eachRun(run -> table(plan, run));
  }

  private static CharSequence table(Plan plan, int run) {
    StringBuilder text = new StringBuilder();
    CSVFormat csv = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    try {
      csv.printRecord(text, "onset", "duration", "trial_type", TYPE_NUMBER, "rest_after", "prescan", TR, ANALYSED,
          CENSORED);
      List<Plan.Trial> trials = plan.trials(run);
      for (int i = 0; i < trials.size(); i++) {
        Plan.Trial trial = trials.get(i);
        BigDecimal next = i + 1 < trials.size() ? trials.get(i + 1).onset() : plan.end(run);
        csv.printRecord(text, Numbers.text(trial.onset()), Numbers.text(plan.duration()),
            SafeText.toCell(plan.name(trial.type())), trial.type(),
            Numbers.text(next.subtract(trial.onset()).subtract(plan.duration())), trial.point() < 0 ? 1 : 0,
            Numbers.text(plan.tr()), plan.runs().get(run).length(), plan.prescan());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text;
  }

  /** Whether a table has any of the columns that tell of a shifted clock. */
  static boolean wrote(EventTable table) {
    return table.column(CENSORED, ANALYSED) >= 0;
  }

  static Schedule read(TextFile file, EventTable table, ReadOptions options) {
    BigDecimal tr = Numbers.parse(fact(table, TR));
    int n = Numbers.whole(fact(table, ANALYSED), Limits.MAX_N);
    int censored = Numbers.whole(fact(table, CENSORED), Limits.MAX_K);
    if (tr != null && n > 0 && censored >= 0) {
      return table.read(TimingFormat.PSYCHOPY, Schedule.Clock.exported(Numbers.checkTr(tr), n, censored, censored),
          List.of(), options);
    }
    Schedule schedule = table.read(TimingFormat.PSYCHOPY, Schedule.Clock.UNKNOWN, List.of(), options);
    if (options.censor == null && !schedule.events().isEmpty()) {
      throw file.refusal("it lacks a number under " + TR + ", " + ANALYSED + " or " + CENSORED + ", so give --tr, -n "
          + "and --censor");
    }
    return schedule;
  }

  private static String fact(EventTable table, String column) {
    return Objects.requireNonNullElse(table.constant(table.column(column)), "");
  }
}
