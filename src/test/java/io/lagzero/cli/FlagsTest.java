package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.testing.Cli;
import io.lagzero.design.Setting;
import io.lagzero.engine.Threads;
import io.lagzero.format.DesignReader;
import io.lagzero.format.ReadOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlagsTest {
  @Test
  void eachCallerReadsItsOwnWordsAndTheUsersTextStays(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("e.tsv"), "onset\t`typeColumn`\t--type-column\n0\ta\tb\n");
    String columns = " none if all rows are one type. The columns are 'onset', '`typeColumn`', '--type-column'";
    assertThat(Cli.run("score -k 2 --tr 2 -n 8", file).err())
        .contains("Give --type-column NAME, or --type-column" + columns);
    DesignReader reader = new DesignReader(new ReadOptions().tr(BigDecimal.ONE).n(8));
    assertThatThrownBy(() -> reader.read(List.of(file.toString()), design -> {}))
        .hasMessageEndingWith("Give `typeColumn` NAME, or `typeColumn`" + columns);
  }

  @Test
  void aPooledThreadHasTheNamesOfItsCaller() {
    Setting.nameWith(Flags::of);
    try {
      assertThat(nameOnAWorker()).isEqualTo("--max-run");
    } finally {
      Setting.nameWith(null);
    }
    assertThat(nameOnAWorker()).isEqualTo("`maxRun`");
  }

  private static String nameOnAWorker() {
    return CompletableFuture.supplyAsync(Setting.MAX_RUN::toString, Threads::execute).join();
  }

  @Test
  void everySettingIsAFlagOfSomeCommand() {
    String help = Stream.of("design", "score", "construct", "verify", "export", "report", "search random",
        "search local", "assess").map(command -> Cli.run(command + " --help").out()).collect(Collectors.joining());
    for (Setting setting : Setting.values()) {
      assertThat(help).containsPattern(" " + Flags.of(setting).replaceAll("^[a-z ]+| [a-z]+$", "") + "[ ,=\\[]");
    }
  }
}
