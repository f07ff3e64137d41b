package io.lagzero.search;

import io.lagzero.design.Internal;

/** What a search is busy with. */
@Internal
public enum Phase {
  SETTING_UP("setting up"),
  COMPILING("compiling kernels"),
  SEARCHING("searching"),
  SCORING("scoring with the reference");

  private final String label;

  Phase(String label) {
    this.label = label;
  }

  /** The words for the user. */
  public String label() {
    return label;
  }
}
