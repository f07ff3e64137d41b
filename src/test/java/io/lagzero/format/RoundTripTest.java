package io.lagzero.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.testing.Known;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
  private static final List<String> TRS = List.of("2", "1", "0.72", "2.5", "1.125", "0.0625", "3");

  @TempDir
  Path folder;

  /** What the files of a format do not say of themselves. */
  static ReadOptions options(TimingFormat format, String tr, int n) {
    return format == TimingFormat.FSL ? Inputs.grid(tr, n)
        : format == TimingFormat.PAR ? new ReadOptions().tr(new BigDecimal(tr)) : new ReadOptions();
  }

  @ParameterizedTest
  @EnumSource
  void everyRunComesBackWithItsPreScanPeriod(TimingFormat format) throws IOException {
    SplittableRandom random = new SplittableRandom(format.ordinal());
    for (int trial = 0; trial < 24; trial++) {
      int types = trial % 10 == 0 ? 12 : 1 + random.nextInt(3);
      int n = 3 + random.nextInt(trial % 2 == 0 ? 8 : 60);
      int prescan = random.nextInt(Math.min(n - 1, 20));
      String tr = TRS.get(random.nextInt(TRS.size()));
      List<Design> runs = Stream.generate(() -> Known.random(random, n, types))
          .filter(design -> design.highestSymbol() > 0).limit(1 + random.nextInt(2)).toList();
      Export export = new Export(format, new BigDecimal(tr), prescan).types(types);
      ReadOptions options = options(format, tr, n);
      if (trial % 3 == 0) {
        export.duration(new BigDecimal(tr).movePointLeft(1));
      }
      if (trial % 4 == 0) {
        export.shift();
        options = format == TimingFormat.PAR ? options.censor(prescan) : options;
      }
      Path out = Files.createDirectory(folder.resolve("trial" + trial));
      List<ReadDesign> read = Inputs.read(options, types, export.write(runs, out).files());
      assertThat(read).map(ReadDesign::design).as("trial %d", trial).isEqualTo(runs);
      for (ReadDesign each : read) {
        assertThat(each.notes(new Problem(n, prescan + 1, Model.HRF, Criterion.A, Constraints.NONE)))
            .as("trial %d", trial).noneMatch(note -> note.contains("the score assumes"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLargestDesignComesBack(TimingFormat format) {
    Design design = Known.random(new SplittableRandom(1), Limits.MAX_N, 1);
    List<Path> files = new Export(format, new BigDecimal("0.72"), Limits.MAX_K - 1).duration(new BigDecimal("0.5"))
        .write(List.of(design), folder).files();
    assertThat(Inputs.read(options(format, "0.72", Limits.MAX_N), 1, files)).map(ReadDesign::design)
        .containsExactly(design);
  }

  @ParameterizedTest
  @EnumSource
  void aHostileNameStaysTextAndInsideTheFolder(TimingFormat format) throws IOException {
    Design design = Design.parse("0120210120021");
    for (String name : List.of("<b>", "=1+1", "../x", "@SUM(A1)", "-2", "+", "a,b;c", "say \"hi\"", "#1", "%s", "'q",
        "[1]", "$(x) `y`", "onset", "Null", "12", "C:\\x", "Gesicht ü 顔", "lagzero format=1d", "x #y")) {
      List<Path> files = new Inputs(folder).export(format, List.of(name, "other"), design);
      assertThat(files).allSatisfy(file -> {
        assertThat(file).hasParentRaw(folder);
        assertThat(file.getFileName().toString()).matches("task[\\w-]*\\.\\w+");
      });
      ReadDesign read = Inputs.read(options(format, "2.5", design.length()), 2, files).get(0);
      assertThat(read.design()).as(name).isEqualTo(design);
      if (format != TimingFormat.FSL && format != TimingFormat.PAR) {
        assertThat(read.typeNames()).containsExactly(name, "other");
      }
      if (format == TimingFormat.BIDS || format == TimingFormat.PSYCHOPY || format == TimingFormat.PAR) {
        assertThat(Files.readString(files.get(0))).doesNotContainPattern("(?m)(^|[\t,]|  )\"?([=+@\\[]|-2\"?(,|$))");
      }
    }
  }
}
