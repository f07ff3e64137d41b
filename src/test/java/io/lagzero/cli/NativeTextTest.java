package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A shell makes the names, so that the locale of the tests does not matter. In it, "$@" is lagzero. */
@EnabledOnOs(OS.LINUX)
class NativeTextTest {
  @TempDir
  Path folder;

  @Test
  void lettersBeyondAsciiSurviveTheLocaleC() {
    Cli run = shell("mkdir $u; echo 0010111 >$u/$u.txt; \"$@\" score $u/$u.txt -k 3 --out $u/$u.json; cat $u/$u.json");
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("\"ü/ü.json\"", "ü/ü.txt");
  }

  @Test
  void theWorkingFolderMayHaveThemToo() {
    Cli run = shell("mkdir $u; cd $u; echo 0010111 | \"$@\" score - -k 3 --out a.json >/dev/null; cat a.json");
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("0010111");
  }

  @Test
  void aNameThatCannotBeDecodedIsRefused() {
    Cli run = shell("\"$@\" construct paley -n 7 --out \"$(printf '\\374')\"; echo $?; ls");
    assertThat(run.out()).isEqualTo("2\n");
    assertThat(run.err()).contains("could not be decoded").hasLineCount(1);
  }

  private Cli shell(String script) {
    ProcessBuilder builder = Cli.process(List.of(), "").directory(folder.toFile());
    builder.command().addAll(0, List.of("sh", "-c", "u=$(printf '\\303\\274'); (" + script + "); rm -rf ./*", "sh"));
    builder.environment().put("LC_ALL", "POSIX");
    return Cli.finish(builder);
  }
}
