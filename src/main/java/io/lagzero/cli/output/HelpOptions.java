package io.lagzero.cli.output;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a command's help makes of its options, many of which it shares with other commands. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface HelpOptions {
  /** The options that come first, in their order, with spaces between them. */
  String common();

  /** Options, and words of a choice such as {@code a|b}, that are parsed only to say why they do not apply. */
  String[] refused() default {};

  /** The same, for whole groups of options. */
  HelpGroup.Heading[] refusedGroups() default {};
}
