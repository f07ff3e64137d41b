package io.lagzero;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final List<String> LAYERS = List.of("design", "numeric", "criteria", "experiment", "theory", "family",
      "result", "engine", "screen", "search", "workflow", "cluster", "format", "report", "files", "cli");
  static final JavaClasses CLASSES =
      new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("io.lagzero");

  @Test
  void aPackageImportsOnlyFromThoseBeforeIt() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      String[] later = Stream.concat(Stream.of("io.lagzero"),
          LAYERS.stream().skip(i + 1).map(layer -> "io.lagzero." + layer + "..")).toArray(String[]::new);
      noClasses().that().resideInAPackage("io.lagzero." + LAYERS.get(i) + "..").should().dependOnClassesThat()
          .resideInAnyPackage(later).check(CLASSES);
    }
  }

  /** Beyond the API, the command line only shows a search's progress, and looks after its own process. */
  @Test
  void theCommandLineReachesSearchesAndWorkflowsOnlyThroughLagzero() {
    noClasses().that().resideInAPackage("io.lagzero.cli..").should().dependOnClassesThat(
        JavaClass.Predicates.resideInAnyPackage("io.lagzero.engine..", "io.lagzero.screen..", "io.lagzero.search..",
            "io.lagzero.workflow..", "io.lagzero.cluster..", "io.lagzero.files..")
            .and(DescribedPredicate.describe("are no API", type -> !PublicApiTest.isApi(type)
                && !List.of("Draft", "Phase", "Restart", "Threads").contains(type.getSimpleName()))))
        .check(CLASSES);
  }

  /** The JVM wants a thread of its own for a shutdown hook. */
  @Test
  void everyThreadComesFromOnePlace() {
    noClasses().that().doNotHaveSimpleName("Threads").and().doNotHaveSimpleName("Interruption").should()
        .callCodeUnitWhere(DescribedPredicate.describe("starts threads", call ->
            call.getTarget().getFullName().matches("java\\..*(Thread.<init>|Timer|Executors|Pool|\\.parallel).*")))
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({"jcuda,engine.cuda", "com.aparapi,engine.opencl", "com.sun.jna,engine", "org.apache.spark,cluster",
      "picocli,cli"})
  void anOptionalLibraryIsKnownToOnePackage(String library, String home) {
    noClasses().that().resideOutsideOfPackage("io.lagzero." + home + "..").should().dependOnClassesThat()
        .resideInAPackage(library + "..").check(CLASSES);
  }
}
