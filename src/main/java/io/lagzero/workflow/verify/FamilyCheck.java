package io.lagzero.workflow.verify;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.family.Constructions;
import io.lagzero.family.Family;
import io.lagzero.family.Members;
import io.lagzero.family.Recipe;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.ResultFile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Rechecks that a design is a member of its algebraic family, up to rotation, reversal and complement. */
final class FamilyCheck {
  private static final String CLAIM = "family";
  /** Members are built until they hold so many symbols together, which takes about a second. */
  private static final long MAX_SYMBOLS = 50_000_000;

  private FamilyCheck() {}

  static void recheck(ResultFile.Claim claim, Findings findings) {
    FamilyMember member = claim.member();
    if (member == null) {
      return;
    } else if (Arrays.stream(Family.values()).noneMatch(family -> family.label().equals(member.family()))) {
      findings.about(0).unchecked(CLAIM, "only an algebraic construction can be built again");
      return;
    }
    // The contrast model writes a binary construction with 1 and 2.
    Design design = claim.design().count(0) == 0 ? claim.design().map(symbol -> symbol - 1) : claim.design();
    boolean binary = design.highestSymbol() <= 1;
    Problem problem = binary ? Problem.hrf(design.length(), 1) : claim.problem();
    Optional<Members> members = Constructions.recipes(problem).stream()
        .filter(recipe -> matches(recipe, member)).findFirst().map(recipe -> new Members(recipe, problem.model()));
    long most = MAX_SYMBOLS / design.length();
    if (members.isPresent() && holds(members.get(), most, design, binary)) {
      findings.check(CLAIM, null);
    } else if (binary && members.map(Members::size).orElse(0L) <= most) {
      findings.check(CLAIM, "the sequence is no member of " + member.label());
    } else {
      // With more symbols, the numbered members stand for others that name the types differently.
      findings.unchecked(CLAIM, "the sequence is none of the members of " + member.label() + " that were built");
    }
  }

  private static boolean matches(Recipe recipe, FamilyMember member) {
    return recipe.family().label().equals(member.family()) && recipe.zeros() == member.insertedZeros();
  }

  /** A cycle that is written twice holds each of its rotations. */
  private static boolean holds(Members members, long most, Design design, boolean binary) {
    List<String> cycles = (binary ? Stream.of(design, design.map(symbol -> 1 - symbol)) : Stream.of(design))
        .flatMap(image -> Stream.of(image, image.reverse())).map(image -> image.toString().repeat(2)).toList();
    return LongStream.range(0, Math.min(most, members.size())).mapToObj(index -> members.design(index).toString())
        .anyMatch(word -> cycles.stream().anyMatch(cycle -> cycle.contains(word)));
  }
}
