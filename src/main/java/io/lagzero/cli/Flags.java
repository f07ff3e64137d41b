package io.lagzero.cli;

import io.lagzero.design.Setting;
import java.util.Locale;

/** What the command line calls the library's settings. */
final class Flags {
  private Flags() {}

  static String of(Setting setting) {
    return switch (setting) {
      case N -> "-n";
      case K, LAGS -> "-k";
      case PLAIN -> "--input-format plain";
      case PACKBITS -> "--input-format packbits";
      case DESIGN_DURATION -> "lagzero design --duration";
      default -> "--" + setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
    };
  }
}
