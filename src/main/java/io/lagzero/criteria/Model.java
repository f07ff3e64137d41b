package io.lagzero.criteria;

import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import io.lagzero.design.Symmetry;
import java.util.List;
import java.util.Optional;

/**
 * The statistical model, which decides the symbols of a design and its information matrix. Every model is a case of the
 * {@link ScannerModel}, whose screens and searches serve it unless it allows more.
 */
public sealed interface Model extends ModelCapabilities permits Model.Circulant, ScannerModel {
  /** One stimulus type, whose HRF is to be estimated: equation (2.2) of Cheng and Kao (2015). */
  Model HRF = Circulant.ONE_TYPE;
  /** Two stimulus types, whose HRFs are to be compared: equation (3.2). */
  Model CONTRAST = Circulant.TWO_TYPES;

  /** The model with this label, among those that have no {@link #settings}. */
  @Internal
  static Optional<Model> named(String label) {
    for (Model model : List.of(HRF, CONTRAST)) {
      if (model.label().equals(label)) {
        return Optional.of(model);
      }
    }
    return Optional.empty();
  }

  /** The name on the command line and in JSON. */
  String label();

  /** The number of stimulus types, which is also the highest symbol. */
  int types();

  /** What makes two designs the same design. */
  Symmetry symmetry();

  /** Whether the last K − 1 points are also shown before the first analysed volume. */
  boolean prescan();

  /** The scanner model that has the same information matrix. */
  @Internal
  ScannerModel asScanner();

  /** The paper's two models: white noise, no drift and a pre-scan period. */
  enum Circulant implements Model {
    ONE_TYPE,
    TWO_TYPES;

    @Override
    public String label() {
      return this == ONE_TYPE ? "hrf" : "contrast";
    }

    @Override
    public int types() {
      return this == ONE_TYPE ? 1 : 2;
    }

    @Override
    public Symmetry symmetry() {
      return this == ONE_TYPE ? Symmetry.BINARY : Symmetry.TERNARY;
    }

    @Override
    public boolean prescan() {
      return true;
    }

    @Internal
    @Override
    public ScannerModel asScanner() {
      ScannerModel white = new ScannerModel(types(), 0, 0, true);
      return this == ONE_TYPE ? white : white.withContrasts(List.of(new Contrast("1-2", List.of(1.0, -1.0))));
    }

    @Internal
    @Override
    public boolean hasSignature() {
      return true;
    }

    @Internal
    @Override
    public boolean allowsTheorems() {
      return true;
    }

    @Internal
    @Override
    public boolean isTernary() {
      return this == TWO_TYPES;
    }

    @Override
    public Signature signature(Design design, int k) {
      return this == ONE_TYPE ? Signature.ofBinary(design, k) : Signature.ofTernary(design, k);
    }
  }
}
