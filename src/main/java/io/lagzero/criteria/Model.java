package io.lagzero.criteria;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.design.Symmetry;

/** The statistical model, which decides the symbols of a design and its information matrix. */
public sealed interface Model permits Model.Circulant, ScannerModel {
  /** One stimulus type, whose HRF is to be estimated: equation (2.2) of Cheng and Kao (2015). */
  Model HRF = Circulant.ONE_TYPE;
  /** Two stimulus types, whose HRFs are to be compared: equation (3.2). */
  Model CONTRAST = Circulant.TWO_TYPES;

  /** The name on the command line and in JSON. */
  String label();

  /** The number of stimulus types, which is also the highest symbol. */
  int types();

  /** What makes two designs the same design. */
  Symmetry symmetry();

  /** Whether the last K − 1 points are also shown before the first analysed volume. */
  boolean prescan();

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

    /** The signature of a design under this model. */
    public Signature signature(Design design, int k) {
      return this == ONE_TYPE ? Signature.ofBinary(design, k) : Signature.ofTernary(design, k);
    }
  }
}
