package io.lagzero.cli.output;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The heading under which the help lists an option, or all options of a class. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface HelpGroup {
  Heading value();

  /** The headings, in their order. */
  enum Heading {
    COMMON("Common options"),
    MORE("More options"),
    SCANNER("Real scans (each implies --model scanner)"),
    CONSTRAINTS("Constraints"),
    ANALYSIS("The analysis"),
    READING("Reading files"),
    BACK_END("Where the work runs"),
    OUTPUT("Output");

    final String text;

    Heading(String text) {
      this.text = text;
    }
  }
}
