package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a design is wanted for.
 *
 * @param n the number of time points
 * @param k the number of HRF heights
 * @param model the statistical model
 * @param criterion what is to be minimised
 * @param constraints what the experiment demands
 */
public record Problem(int n, int k, Model model, Criterion criterion, Constraints constraints) {
  public Problem {
    Limits.check(n, k);
    constraints.checkFeasible(n, model.types());
    if (!model.hasSignature() || !constraints.counts().isEmpty()) {
      Estimability.check(n, k, model.asScanner(), criterion, constraints);
    }
  }

  /** A problem without constraints. */
  public Problem(int n, int k, Model model, Criterion criterion) {
    this(n, k, model, criterion, Constraints.NONE);
  }

  /** One stimulus type in the paper's model, under the A-criterion. */
  public static Problem hrf(int n, int k) {
    return new Problem(n, k, Model.HRF, Criterion.A);
  }

  /** The same problem at another length. */
  public Problem withN(int length) {
    return length == n ? this : new Problem(length, k, model, criterion, constraints);
  }

  /** The same problem under another criterion. */
  public Problem withCriterion(Criterion other) {
    return new Problem(n, k, model, other, constraints);
  }

  /** Whether the paper's theorems cover both the model and the criterion. */
  @Internal
  public boolean allowsTheorems() {
    return model.allowsTheorems() && criterion.allows().theorems();
  }

  /** Whether both let near ties be settled without rounding. */
  @Internal
  public boolean allowsExactOrder() {
    return model.allowsTheorems() && criterion.allows().exactOrder();
  }

  /** The name of what {@link Score#value} measures. */
  public String objective() {
    double weight = model.asScanner().detection();
    return criterion.label() + (weight == 0 ? "" : weight == 1 ? " for detection"
        : " with weight " + ScannerModel.plain(weight) + " on detection");
  }

  /** The model, the objective and the constraints, in one line for people. */
  public String describe() {
    return model.label() + " model" + (model instanceof ScannerModel scanner ? " (" + scanner.describe() + ")" : "")
        + ", criterion " + objective() + (constraints.isNone() ? "" : ", " + constraints.describe());
  }

  /** A warning if one of these designs breaks a limit where its pre-scan period meets the scan. */
  public Optional<String> seamWarning(List<Design> designs) {
    return designs.stream().filter(design -> model.prescan())
        .flatMap(design -> constraints.seamWarning(design, k - 1).stream()).findFirst();
  }

  /** What the user should know about the constraints, given the designs that a search found. */
  @Internal
  public List<String> warnings(List<Design> designs) {
    return Stream.concat(seamWarning(designs).stream(), constraints.voidRunWarning(model.types()).stream()).toList();
  }

  /** The batch with the model's types. It refuses another length, and more types than the model has. */
  @Internal
  public PackedDesigns fitted(PackedDesigns batch) {
    if (batch.n() != n) {
      throw new BadInputException("the designs have " + batch.n() + " time points, but N is " + n);
    } else if (batch.types() > model.types()) {
      throw new BadInputException("the batch is packed for " + batch.types() + " types, but the " + model.label()
          + " model has " + model.types());
    }
    return batch.types() == model.types() ? batch : PackedDesigns.builder(n, model.types()).addAll(batch).build();
  }

  /** Refuses a design of another length, or with a symbol that the model lacks. */
  public void check(Design design) {
    if (design.length() != n) {
      throw new BadInputException("the design has " + design.length() + " time points, but N is " + n);
    }
    if (design.highestSymbol() > model.types()) {
      throw new BadInputException("the design has the symbol " + Design.letter(design.highestSymbol()) + ", but the "
          + model.label() + " model ends at " + Design.letter(model.types())
          + (model instanceof ScannerModel ? ": give " + Setting.TYPES : ""));
    }
  }
}
