package io.lagzero.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual is short, and what it names exists. */
class ManualTest {
  private static final int MOST_WORDS = 23_500;
  /** The options of Java and of Slurm that the prose names. */
  private static final Set<String> FOREIGN_OPTIONS = Set.of("--enable-native-access", "--array",
      "--add-exports", "--add-modules");

  static List<Page> pages() throws IOException {
    return Page.readmeAnd("docs");
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Page page) {
    for (String link : page.links()) {
      String[] parts = link.split("#");
      Path target = parts[0].isEmpty() ? page.path() : page.path().resolveSibling(parts[0]);
      assertThat(target).as(link).exists();
      assertThat(target.normalize().getName(0).toString()).as("the archive has the target of %s", link)
          .isIn("docs", "README.md", "LICENSE");
      if (parts.length > 1) {
        assertThat(Page.of(target).anchors()).as(link).contains(parts[1]);
      }
    }
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    Page index = Page.of("docs/index.md");
    assertThat(pages()).map(Page::path).filteredOn(path -> path.startsWith("docs") && !path.equals(index.path()))
        .containsExactlyInAnyOrderElementsOf(index.links().stream().map(index.path()::resolveSibling).toList());
  }

  @Test
  void everyPageThatTheCodeNamesExists() throws IOException {
    List<String> named = new ArrayList<>();
    for (String folder : List.of("src/main", "kernels", "benchmarks", "bin")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          named.addAll(matches("docs/[\\w/-]+\\.\\w+", Files.readString(file, StandardCharsets.ISO_8859_1)));
        }
      }
    }
    assertThat(named).isNotEmpty().allSatisfy(page -> assertThat(Path.of(page)).exists());
  }

  @Test
  void everyOptionThatItNamesExists() throws IOException {
    String option = "(?<![\\w-])--[a-z][a-z-]*";
    Set<String> known = new HashSet<>(FOREIGN_OPTIONS);
    for (String command : List.of("design", "score", "plan", "assess", "export", "report", "construct", "families",
        "verify", "bench", "search random", "search local", "search exhaustive")) {
      known.addAll(matches(option, Cli.run(command + " --help").out()));
    }
    assertThat(pages()).flatMap(page -> matches(option, page.prose())).isNotEmpty().isSubsetOf(known);
  }

  @Test
  void theReadmesRatiosAndTimesStandOnThePerformancePage() {
    String figure = "\\d[\\d.,]*(×| s\\b)";
    assertThat(matches(figure, Page.of("README.md").prose())).isNotEmpty()
        .isSubsetOf(matches(figure, Page.of("docs/performance.md").prose()));
  }

  @Test
  void itStaysShort() throws IOException {
    assertThat(pages().stream().mapToInt(page -> page.text().split("\\s+").length).sum()).isLessThan(MOST_WORDS);
  }
}
