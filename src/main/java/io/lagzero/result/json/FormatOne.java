package io.lagzero.result.json;

import io.lagzero.result.FamilyMember;
import io.lagzero.result.Invocation;
import io.lagzero.result.Legend;
import io.lagzero.result.ResultFile;
import io.lagzero.theory.Proof;
import io.lagzero.theory.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the fields of format 2 from the sentences of format 1. No other code reads meaning into a recorded command,
 * an origin, a reason or a note. The texts here are those of released files, so they never change. Figures stay as the
 * file has them, right or wrong.
 */
final class FormatOne {
  private static final String PAPER = " of Cheng and Kao (2015)";
  private static final String LARGE = ", as K >= 4 and N >= N0(K)";
  private static final Map<String, Proof> PROOFS = Map.ofEntries(
      Map.entry("universally optimal by section 2.3" + PAPER, Proof.SECTION_2_3),
      Map.entry("universally optimal by Theorem 3.4(b)" + PAPER, Proof.THEOREM_3_4B),
      Map.entry("Lemma 2.5" + PAPER, Proof.LEMMA_2_5),
      Map.entry("Theorem 3.3" + PAPER, Proof.THEOREM_3_3),
      Map.entry("Theorem 2.2" + PAPER + LARGE, Proof.THEOREM_2_2),
      Map.entry("Theorem 3.2" + PAPER + LARGE, Proof.THEOREM_3_2),
      Map.entry("it has the greatest trace and the least trace of the square", Proof.EXTREME_TRACES),
      Map.entry("the ideal design", Proof.IDEAL_BOUND),
      Map.entry("the two-trace bound of Lemma 2.4" + PAPER, Proof.TWO_TRACE_BOUND),
      Map.entry("the two-trace bound for designs with these counts", Proof.COUNTS_BOUND),
      Map.entry("the split bound for N = 3 (mod 4)", Proof.SPLIT_BOUND),
      Map.entry("the bound that the 2x2 minors set on the least eigenvalue", Proof.MINORS_BOUND),
      Map.entry("the bound for this noise and the best mix of types", Proof.SCANNER_BOUND),
      Map.entry("the optimum of an exhaustive search", Proof.EXHAUSTIVE_SEARCH),
      Map.entry("no bound is known for this criterion in the scanner model", Proof.NONE));
  private static final Pattern LEAD_IN = Pattern.compile("^(ideal signature: )?(it meets |compared with )?");
  private static final Pattern MEMBER = Pattern.compile(
      "(paley|m-sequence|twin-prime|hall|sidelnikov|block|random|design)(?:\\+([12]))?(?: (.*))?");
  private static final Pattern UP_TO =
      Pattern.compile("This design is proven optimal under criterion \\S+ for every K up to (\\d{1,9})\\.");
  private static final Pattern SECONDS =
      Pattern.compile("\\+?((?:\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})(?:[eE][-+]?\\d{1,2})?) ?(s|ms|)");
  /** The origin of any other command's design is the name of a file, which may happen to be that of a family. */
  private static final Set<Invocation.Kind> NAME_FAMILIES =
      Set.of(Invocation.Kind.CONSTRUCT, Invocation.Kind.FAMILIES, Invocation.Kind.VERIFY, Invocation.Kind.OTHER);

  private FormatOne() {}

  static ResultFile migrate(ResultFile file) {
    List<String> command = file.command();
    Invocation.Kind kind = Invocation.Kind.of(command.stream().skip(1).filter(word -> !word.startsWith("-"))
        .findFirst().orElse(""));
    Legend legend = Legend.NONE.withTr(tr(command));
    int upTo = file.claims().size() == 1 ? optimalUpToK(file.notes()) : 0;
    List<ResultFile.Claim> claims = file.claims().stream().map(claim -> {
      Verdict old = claim.verdict();
      return new ResultFile.Claim(claim.problem(), claim.design(), claim.phi(), claim.figures(),
          new Verdict(old.status(), old.by(), old.efficiency(), old.restsOnSearch(), proof(old), upTo), claim.origin(),
          null, NAME_FAMILIES.contains(kind) ? member(claim.origin()) : null, legend);
    }).toList();
    return new ResultFile(file.format(), kind, claims, file.stats(), file.notes(), file.sweep(), command,
        file.altered());
  }

  private static Proof proof(Verdict verdict) {
    String by = verdict.by();
    Proof named = PROOFS.get(LEAD_IN.matcher(by).replaceFirst(""));
    if (named != null) {
      return named;
    } else if (by.matches("exhaustive search of all \\d+\\^\\d+ sequences")) {
      return Proof.EXHAUSTIVE_SEARCH;
    } else if (by.startsWith("it breaks a constraint: ")) {
      return Proof.BREAKS_CONSTRAINT;
    }
    // The reason for a singular design names what cannot be estimated, in many ways.
    return verdict.status() == Verdict.Status.BOUNDED && Double.valueOf(0).equals(verdict.efficiency())
        ? Proof.SINGULAR : Proof.UNSTATED;
  }

  private static @Nullable FamilyMember member(String origin) {
    Matcher member = MEMBER.matcher(origin);
    return !member.matches() ? null : new FamilyMember(member.group(1),
        member.group(2) == null ? 0 : Integer.parseInt(member.group(2)),
        member.group(3) == null ? "" : member.group(3).replaceAll("[()]", ""));
  }

  private static int optimalUpToK(List<String> notes) {
    return notes.stream().map(UP_TO::matcher).filter(Matcher::matches).mapToInt(note -> Integer.parseInt(note.group(1)))
        .max().orElse(0);
  }

  private static @Nullable BigDecimal tr(List<String> command) {
    for (int i = 0; i < command.size(); i++) {
      String word = command.get(i);
      if (word.startsWith("--tr=")) {
        return seconds(word.substring("--tr=".length()));
      } else if (word.equals("--tr") && i + 1 < command.size()) {
        return seconds(command.get(i + 1));
      }
    }
    return null;
  }

  private static @Nullable BigDecimal seconds(String text) {
    Matcher time = SECONDS.matcher(text.strip());
    if (!time.matches()) {
      return null;
    }
    BigDecimal seconds = new BigDecimal(time.group(1)).movePointLeft(time.group(2).equals("ms") ? 3 : 0);
    return seconds.signum() > 0 ? seconds : null;
  }
}
