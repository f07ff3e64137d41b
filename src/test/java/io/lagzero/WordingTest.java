package io.lagzero;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.design.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The library speaks of settings, and only the command line knows them as flags. */
class WordingTest {
  private static final Path SOURCE = Path.of("src/main/java/io/lagzero");
  /** These write or read real command lines: lagzero's own, or a compiler's. */
  private static final Set<String> COMMAND_LINES =
      Set.of("CommandLines.java", "FormatOne.java", "Recipe.java", "Nvcc.java", "KernelCompiler.java");
  private static final Pattern COMMENT_OR_LITERAL =
      Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*+|\"\"\".*?\"\"\"|\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)++'");
  /** In a page's style sheet, a variable looks like a flag. */
  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])(?<!var\\()(--[a-z]|-[nk]\\b)");

  private static List<String> stringsWithFlags(String source) {
    return COMMENT_OR_LITERAL.matcher(source).results().map(MatchResult::group)
        .filter(text -> text.startsWith("\"") && FLAG.matcher(text).find()).toList();
  }

  @Test
  void flagsAreFoundInStringsAlone() {
    assertThat(stringsWithFlags("f('\"', \"give --snap\", --left, \"or -n 3\", \"best-k\"); // \"--top\""))
        .containsExactly("\"give --snap\"", "\"or -n 3\"");
  }

  @Test
  void noStringOutsideTheCommandLineNamesAFlag() throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(SOURCE)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith(SOURCE.resolve("cli")) && !COMMAND_LINES.contains(file.getFileName().toString())) {
          stringsWithFlags(Files.readString(file)).forEach(text -> found.add(file + ": " + text));
        }
      }
    }
    assertThat(found).as("strings that should name a Setting").isEmpty();
  }

  /** A constant would keep the names of whoever loaded its class. */
  @Test
  void noConstantNamesASetting() {
    assertThat(ArchitectureTest.CLASSES.get(Setting.class).getFieldAccessesToSelf())
        .filteredOn(access -> !access.getOriginOwner().isEquivalentTo(Setting.class)).isNotEmpty()
        .filteredOn(access -> !access.getOriginOwner().getPackageName().startsWith("io.lagzero.cli"))
        .noneMatch(access -> access.getOrigin().getName().equals("<clinit>"));
  }
}
