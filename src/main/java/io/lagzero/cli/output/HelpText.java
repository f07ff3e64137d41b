package io.lagzero.cli.output;

import io.lagzero.cli.output.HelpGroup.Heading;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** A command's help: what it does, its common options, its examples, and then the other options by their subject. */
public final class HelpText {
  private static final int OPTION_COLUMN = 22;
  private static final int COMMAND_COLUMN = 14;

  private final CommandSpec command;
  private final List<String> common;
  private final List<String> refused;
  private final List<Heading> refusedGroups;

  public HelpText(CommandSpec command) {
    this.command = command;
    HelpOptions stated = command.userObject().getClass().getAnnotation(HelpOptions.class);
    common = stated == null ? List.of() : List.of(stated.common().split(" ", -1));
    refused = stated == null ? List.of() : List.of(stated.refused());
    refusedGroups = stated == null ? List.of() : List.of(stated.refusedGroups());
  }

  /** Whether the help lists an option. */
  public boolean lists(OptionSpec option) {
    return !refused.contains(option.longestName()) && !refusedGroups.contains(heading(option));
  }

  /** What stands for an option's value, such as {@code N} or {@code rows|columns}. */
  public String label(OptionSpec option) {
    return Stream.of(option.paramLabel().split("\\|", -1)).filter(word -> !refused.contains(word))
        .collect(Collectors.joining("|"));
  }

  public void print(Terminal out) {
    UsageMessageSpec usage = command.usageMessage();
    out.paragraph("Usage: " + synopsis());
    out.println();
    Stream.of(usage.description()).forEach(out::paragraph);
    if (!command.positionalParameters().isEmpty()) {
      out.println();
      command.positionalParameters().forEach(each -> describe(label(each), each, out));
    }
    if (!command.subcommands().isEmpty()) {
      heading("Commands", out);
      command.subcommands().forEach((name, below) ->
          out.item("  " + name, COMMAND_COLUMN, below.getCommandSpec().usageMessage().description()[0]));
    }
    Map<Heading, List<OptionSpec>> groups = command.options().stream().filter(this::lists)
        .sorted(Comparator.comparingInt((OptionSpec option) -> common.indexOf(option.longestName()))
            .thenComparing(OptionSpec::inherited).thenComparingInt(OptionSpec::order))
        .collect(Collectors.groupingBy(this::heading, TreeMap::new, Collectors.toList()));
    if (!common.isEmpty()) {
      options(Heading.COMMON.text, Objects.requireNonNull(groups.remove(Heading.COMMON)), out);
      examples(out);
      groups.forEach((heading, options) -> options(heading.text, options, out));
    } else {
      options("Options", groups.values().stream().flatMap(List::stream).toList(), out);
      examples(out);
    }
  }

  private String synopsis() {
    StringJoiner words = new StringJoiner(" ").add(command.qualifiedName());
    if (!command.subcommands().isEmpty()) {
      words.add(command.usageMessage().synopsisSubcommandLabel());
    }
    command.positionalParameters()
        .forEach(each -> words.add(each.arity().min() == 0 ? "[" + label(each) + "]" : label(each)));
    command.options().stream().filter(OptionSpec::required).forEach(each -> words.add(spelling(each)));
    return words.add("[OPTIONS]").toString();
  }

  private Heading heading(OptionSpec option) {
    if (common.contains(option.longestName())) {
      return Heading.COMMON;
    }
    Object declared = option.userObject();
    return Stream.of((AnnotatedElement) declared, ((Member) declared).getDeclaringClass())
        .map(each -> each.getAnnotation(HelpGroup.class)).filter(Objects::nonNull).map(HelpGroup::value).findFirst()
        .orElse(Heading.MORE);
  }

  private void options(String heading, List<OptionSpec> options, Terminal out) {
    heading(heading, out);
    options.forEach(option -> describe(spelling(option), option, out));
  }

  private String spelling(OptionSpec option) {
    return String.join(", ", option.names())
        + (option.arity().max() == 0 ? "" : " " + label(option) + (option.splitRegex().isEmpty() ? "" : ",..."));
  }

  private static String label(PositionalParamSpec parameter) {
    return parameter.paramLabel() + (parameter.isMultiValue() ? "..." : "");
  }

  private static void describe(String spelling, ArgSpec argument, Terminal out) {
    out.item("  " + spelling, OPTION_COLUMN, String.join(" ", argument.description()));
  }

  private static void heading(String text, Terminal out) {
    out.println();
    out.line(text + ":");
  }

  /** An indented line of the footer is a command. */
  private void examples(Terminal out) {
    for (String line : command.usageMessage().footer()) {
      if (line.startsWith("  ")) {
        out.command(2, line);
      } else {
        out.paragraph(line);
      }
    }
  }
}
