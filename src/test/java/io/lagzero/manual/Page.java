package io.lagzero.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, in Markdown. */
record Page(Path path, String text) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");

  /** A fenced block of code. */
  record Block(String language, String code) {}

  static Page of(String path) {
    return of(Path.of(path));
  }

  static Page of(Path path) {
    try {
      return new Page(path, Files.readString(path).replace("\r\n", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The README, and every page below this folder. */
  static List<Page> readmeAnd(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return Stream.concat(Stream.of(Path.of("README.md")), files.filter(file -> ("" + file).endsWith(".md")).sorted())
          .map(Page::of).toList();
    }
  }

  List<Block> blocks() {
    return BLOCK.matcher(text).results().map(match -> new Block(match.group(1), match.group(2))).toList();
  }

  /** The code of the first block in a language. */
  String code(String language) {
    return blocks().stream().filter(block -> block.language().equals(language)).findFirst().orElseThrow().code();
  }

  String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  /** The targets of the links and images, but for those on the web. */
  List<String> links() {
    return Pattern.compile("]\\((?!https://)([^)\\s]+)\\)").matcher(prose()).results().map(match -> match.group(1))
        .toList();
  }

  /** The anchors that GitHub gives the headings. */
  List<String> anchors() {
    return prose().lines().filter(line -> line.matches("#+ .*")).map(line -> line.replaceFirst("#+ ", "")
        .toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-')).toList();
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
