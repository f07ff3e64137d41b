package io.lagzero.cli;

import io.lagzero.design.Setting;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Lets a test of the library see its messages as the command line shows them. */
public final class FlagNames implements BeforeEachCallback, AfterEachCallback {
  @Override
  public void beforeEach(ExtensionContext context) {
    Setting.nameWith(Flags::of);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Setting.nameWith(null);
  }
}
