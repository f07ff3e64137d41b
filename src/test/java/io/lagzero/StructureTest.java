package io.lagzero;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static io.lagzero.ArchitectureTest.CLASSES;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps what is known of criteria, models and drifts in one package, and the source easy to find one's way in. */
class StructureTest {
  private static final Path SOURCE = Path.of("src/main/java/io/lagzero");
  private static final String CONSTANT = "(Criterion|Model|Drift)\\.(Circulant\\.)?[A-Z_]+\\b";
  /** Class files show neither the operands of a comparison nor casts, so these are looked for in the source. */
  private static final Pattern KIND_TEST = Pattern.compile(String.join("|",
      "(equals\\(|[=!]=)\\s*" + CONSTANT,
      "\\b" + CONSTANT + "(\\.equals\\(|\\s*[=!]=|\\)\\.contains\\()",
      "\\((Criterion\\.\\w+|Model\\.Circulant|ScannerModel|Drift\\.\\w+)\\) \\w"));

  @ParameterizedTest
  @ValueSource(classes = {Criterion.class, Model.class, Drift.class})
  void onlyCriteriaTestsTheTypeOf(Class<?> kind) {
    assertThat(CLASSES.stream().filter(type -> !type.getPackageName().equals(kind.getPackageName()))
        .flatMap(type -> type.getInstanceofChecks().stream())
        .filter(check -> assignableTo(kind).test(check.getRawType()))
        .map(check -> check.getSourceCodeLocation().toString())).as("ask what it allows").isEmpty();
  }

  @Test
  void onlyCriteriaComparesWithItsConstants() throws IOException {
    List<String> found = new ArrayList<>();
    for (Path file : sources()) {
      if (!file.startsWith(SOURCE.resolve("criteria"))) {
        KIND_TEST.matcher(Files.readString(file)).results().forEach(match -> found.add(file + ": " + match.group()));
      }
    }
    assertThat(found).as("ask what it allows").isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"criterion.equals(Criterion.E)", "model != Model.CONTRAST", "Model.HRF.equals(model)",
      "model == Model.Circulant.ONE_TYPE", "List.of(Criterion.A, Criterion.D).contains(c)", "((Criterion.Phi) c).p()"})
  void suchAComparisonIsRecognised(String code) {
    assertThat(code).containsPattern(KIND_TEST);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName)
        .filter(name -> !name.equals("package-info"))).doesNotHaveDuplicates();
  }

  @Test
  void everyPackageIsDescribed() throws IOException {
    List<Path> bare = new ArrayList<>();
    for (Path info : sources().stream().map(file -> file.resolveSibling("package-info.java")).distinct().toList()) {
      if (!Files.exists(info) || !Files.readString(info).startsWith("/**")) {
        bare.add(info);
      }
    }
    assertThat(bare).as("say where to start reading").isEmpty();
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCE)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }
}
