package io.lagzero.cli.output;

import io.lagzero.result.ScoredDesign;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.Verification.Finding;
import io.lagzero.workflow.Verification.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The readable form of a verification. */
public final class VerificationText {
  private static final int MAX_LINES = 20;

  private VerificationText() {}

  /** Prints the designs, the notes and the findings. {@code rerun} says whether searches were asked for. */
  public static void print(Verification found, boolean rerun, Terminal out) {
    TextTable table = new TextTable("#", "N", "K", "criterion", "value", "confirmed", "efficiency", "by");
    int place = 1;
    for (ScoredDesign each : found.designs()) {
      table.row("" + place++, "" + each.problem().n(), "" + each.problem().k(), each.problem().objective(),
          TextTable.number(each.score().value()), each.verdict().status().label(), TextTable.efficiency(each.verdict()),
          each.verdict().by());
    }
    if (!found.designs().isEmpty()) {
      table.print(out);
      out.println();
    }
    sentences(found, rerun).forEach(out::line);
  }

  /** The notes, the findings by their status, and what they add up to. */
  public static List<String> sentences(Verification found, boolean rerun) {
    List<String> lines = new ArrayList<>(found.notes());
    Map<String, Long> rechecked = found.with(Status.RECHECKED).stream()
        .collect(Collectors.groupingBy(Finding::claim, LinkedHashMap::new, Collectors.counting()));
    if (!rechecked.isEmpty()) {
      lines.add("Rechecked, and true: " + rechecked.entrySet().stream()
          .map(entry -> entry.getKey() + " (" + entry.getValue() + ")").collect(Collectors.joining(", ")) + ".");
    }
    list("Not checked:", found.with(Status.UNCHECKED), lines);
    list(rerun ? "Resting on a search that --rerun did not settle:" : "Resting on a search, which --rerun repeats:",
        found.with(Status.RESTS_ON_SEARCH), lines);
    list("False:", found.with(Status.FALSE), lines);
    if (found.holds()) {
      lines.add(conclusion(found));
    }
    return lines;
  }

  /** The first false claim of a verification that does not hold, and how many there are. */
  public static String firstFault(Verification found) {
    List<Finding> faults = found.with(Status.FALSE);
    return line(faults.subList(0, 1)) + (faults.size() > 1 ? " (one of " + faults.size() + " false claims)" : "");
  }

  private static String conclusion(Verification found) {
    List<Finding> resting = found.with(Status.RESTS_ON_SEARCH);
    String optimality = found.proven() ? "Optimality is proven."
        : resting.stream().anyMatch(finding -> finding.claim().equals("verdict"))
        ? "The proof of optimality rests on that search." : "There is no proof of optimality.";
    int open = resting.size() + found.with(Status.UNCHECKED).size();
    if (found.with(Status.RECHECKED).isEmpty() && open == 0) {
      return optimality;
    }
    return optimality + " What was rechecked is true"
        + (open == 0 ? "." : "; " + open + (open == 1 ? " claim was" : " claims were") + " not checked.");
  }

  /** Claims of one design that share their detail share a line. */
  private static void list(String heading, List<Finding> findings, List<String> lines) {
    Map<Map.Entry<Integer, String>, List<Finding>> groups = findings.stream().collect(Collectors.groupingBy(
        finding -> Map.entry(finding.design(), finding.detail()), LinkedHashMap::new, Collectors.toList()));
    if (!groups.isEmpty()) {
      lines.add(heading);
      // Those on the whole file come first, so that a long list of designs does not cut them off.
      groups.values().stream().sorted(Comparator.comparing(group -> group.get(0).design() > 0)).limit(MAX_LINES)
          .forEach(group -> lines.add("  " + line(group)));
    }
    if (groups.size() > MAX_LINES) {
      lines.add("  and " + (groups.size() - MAX_LINES) + " more, which --json lists");
    }
  }

  private static String line(List<Finding> group) {
    Finding first = group.get(0);
    return (first.design() > 0 ? "design " + first.design() + ", " : "")
        + group.stream().map(Finding::claim).distinct().collect(Collectors.joining(", ")) + ": " + first.detail();
  }
}
