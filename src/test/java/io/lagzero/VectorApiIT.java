package io.lagzero;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged jar with the optimising JIT, where the loops of the Vector API become vector instructions. */
class VectorApiIT {
  private static final String JAVA = "" + Path.of(System.getProperty("java.home"), "bin", "java");
  private static final String JAR = "" + Path.of("target", "lagzero.jar").toAbsolutePath();

  @TempDir
  private Path folder;

  private JsonNode search(String java, String options) throws IOException {
    List<String> command = new ArrayList<>(List.of(JAVA, "-Xlog:class+load:file=classes.txt"));
    command.addAll(List.of(java.split(" ")));
    command.replaceAll(word -> word.equals("JAR") ? JAR : word);
    command.addAll(List.of(("search random --top 10 --backend cpu --json --quiet " + options).split(" ")));
    Cli run = Cli.finish(new ProcessBuilder(command).directory(folder.toFile()));
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isZero();
    return new ObjectMapper().readTree(run.out()).get("designs");
  }

  @Test
  void aShortSearchDoesNotLoadIt() throws IOException {
    assertThat(search("-jar JAR", "-n 255 -k 16 --count 1e6")).hasSize(10);
    assertThat(folder.resolve("classes.txt")).content().contains("BinaryFilter").doesNotContain("jdk.incubator");
  }

  @Test
  void aLongSearchLoadsItWithoutAWarning() throws IOException {
    String options = "-n 255 -k 16 --count 4e8";
    JsonNode plain = search("-cp JAR io.lagzero.cli.Main", options);
    assertThat(search("-jar JAR", options)).hasSize(10).isEqualTo(plain);
    assertThat(folder.resolve("classes.txt")).content().contains("jdk.incubator.vector.IntVector");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"-n 255 -k 16 --count 3e9", "-n 420 -k 45 --count 3e8 --criterion D", "-n 4095 -k 64 --count 3e7",
      "-n 300 -k 20 --count 3e8 --criterion E", "-n 255 -k 16 --count 3e9 --model contrast"})
  void tilesOfEitherWidthGiveTheDesignsOfThePlainLoops(String options) throws IOException {
    assumeTrue(System.getProperty("os.arch").equals("amd64"), "the widths are those of x86-64");
    JsonNode plain = search("-cp JAR io.lagzero.cli.Main", options);
    assertThat(folder.resolve("classes.txt")).content().doesNotContain("jdk.incubator");
    for (String java : List.of("-jar JAR", "-XX:UseAVX=2 -jar JAR")) {
      assertThat(search(java, options)).hasSize(10).isEqualTo(plain);
      assertThat(folder.resolve("classes.txt")).content().contains("TileFilter");
    }
  }
}
