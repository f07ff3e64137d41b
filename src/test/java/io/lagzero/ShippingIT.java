package io.lagzero;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagzero.result.ResultFile;
import io.lagzero.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive and the library's jar, as users get them. */
class ShippingIT {
  private static final String VERSION = System.getProperty("lagzero.version");
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  @TempDir
  private Path folder;

  @Test
  void theArchiveRunsFromAnywhereThroughALinkWithoutWarnings() throws IOException {
    assumeTrue(File.separatorChar == '/', "the shell launcher needs a Unix");
    Path home = Files.createDirectories(folder.resolve("with a space"));
    Path archive = Path.of("target", "lagzero-" + VERSION + "-bin.tar.gz").toAbsolutePath();
    assertThat(Cli.finish(new ProcessBuilder("tar", "-xzf", "" + archive, "-C", "" + home)).code()).isZero();
    Path bin = home.resolve("lagzero-" + VERSION).resolve("bin");
    assertThat(bin.resolve("lagzero.cmd")).content().contains("\r\n");

    ProcessBuilder process = new ProcessBuilder("" + Files.createSymbolicLink(folder.resolve("link"),
        bin.resolve("lagzero")), "design", "-n", "132", "-k", "9", "--out", "a result.json");
    process.directory(folder.toFile()).environment().put("XDG_CACHE_HOME", "" + folder.resolve("cache"));
    process.environment().put("JAVA_OPTS", "-Xlog:class+load:file=classes.txt");
    Cli run = Cli.finish(process);
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isZero();
    assertThat(Lagzero.verify(ResultFile.read(folder.resolve("a result.json"))).proven()).isTrue();
    assertThat(folder.resolve("classes.txt")).content().contains("io.lagzero.cli.command.DesignCommand")
        .doesNotContain("jcuda", "aparapi", "com.sun.jna", "org.apache.spark");
  }

  @Test
  void theLauncherRunsFromAFolderBeyondAsciiUnderTheLocaleC() {
    assumeTrue(File.separatorChar == '/', "the shell launcher needs a Unix");
    Path archive = Path.of("target", "lagzero-" + VERSION + "-bin.tar.gz").toAbsolutePath();
    ProcessBuilder process = new ProcessBuilder("sh", "-c",
        "u=$(printf '\\303\\274'); mkdir $u; tar -xzf \"$0\" -C $u; "
        + "$u/*/bin/lagzero construct paley -n 7 --out $u/$u.json; cat $u/$u.json; rm -r $u", "" + archive);
    process.directory(folder.toFile()).environment().put("LC_ALL", "C");
    process.environment().put("XDG_CACHE_HOME", "/dev/null");
    Cli run = Cli.finish(process);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("ü/ü.json");
  }

  @Test
  void theManualsProgramRunsWithoutTheOptionalLibraries() throws IOException {
    Matcher example = Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(Files.readString(Path.of("docs/reference/library.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    Stream<String> required = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> Path.of(jar).getFileName().toString().matches("(ejml|jackson|jspecify|commons|mfl)-.*"));
    String path = Stream.concat(Stream.of("target/lagzero-" + VERSION + ".jar"), required)
        .collect(Collectors.joining(File.pathSeparator));
    Cli run = Cli.finish(new ProcessBuilder("" + JAVA, "-cp", path, "" + source));
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("OPTIMAL").containsPattern("[01]{300}");
  }
}
