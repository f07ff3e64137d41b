package io.lagzero.format.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagzero.Lagzero;
import io.lagzero.cli.FlagNames;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.format.Export;
import io.lagzero.format.TimingFormat;
import io.lagzero.testing.Known;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;

/** Builds the FIR matrix from the files as each tool does, without lagzero's readers, and compares Φ_A. */
@ExtendWith(FlagNames.class)
class ModelDurationsTest {
  private static final int N = 90;
  private static final int K = 9;
  private static final int TYPES = 2;
  private static final Design DESIGN = Known.random(new SplittableRandom(5), N, TYPES);

  @TempDir
  Path folder;

  /** The type counts from 0. */
  private record Event(int type, double onset, double duration) {}

  /** What an event adds to the column of a lag at a volume. */
  private interface Sampler {
    double at(Event event, int volume, int lag);
  }

  /** Sixteen bins a volume, of which the eighth is sampled. An event covers one bin more than its duration. */
  private static Sampler spm(double tr) {
    return (event, volume, lag) -> {
      long first = Math.round(event.onset() / tr * 16);
      long bins = Math.round(event.duration() / tr * 16) + 1;
      long last = 16L * (volume - lag) + 7;
      return overlap(first, first + bins, last - 15, last + 1) / bins;
    };
  }

  /** Bins of 0.05 s from −30 s on, in single precision. The unit is the nominal length of an event. */
  private static Sampler fsl(double tr) {
    return (event, volume, lag) -> {
      float start = (float) event.onset() * 20 + 600;
      float stop = start + (float) event.duration() * 20;
      if (stop > 0 && stop - start < 1) {
        stop = (float) (start + 1.1);
      }
      int sample = (int) ((volume + 0.5) * ((float) tr * 20)) + 600;
      int window = (int) (K * tr * 20);
      return overlap((int) start, (int) stop, sample + 1 - window * (lag + 1) / K, sample + 1 - window * lag / K)
          / Math.max(1, event.duration() * 20);
    };
  }

  /** The share of an event in the TR that starts at a volume's reference time. Early events are dropped. */
  private static Sampler nilearn(double tr, double reference, double minOnset) {
    return (event, volume, lag) -> {
      double from = (volume - lag + reference) * tr;
      return event.onset() < reference * tr + minOnset ? 0
          : overlap(event.onset(), event.onset() + event.duration(), from, from + tr) / event.duration();
    };
  }

  private static double overlap(double from, double to, double otherFrom, double otherTo) {
    return Math.max(0, Math.min(to, otherTo) - Math.max(from, otherFrom));
  }

  private Export.Written export(TimingFormat format, String tr, String duration, boolean prescan) {
    Export export = new Export(format, new BigDecimal(tr), prescan ? K - 1 : 0).lags(K).names(List.of("0", "1"));
    return (duration == null ? export : export.duration(new BigDecimal(duration))).write(List.of(DESIGN), folder);
  }

  private static List<Event> events(TimingFormat format, List<Path> files) throws IOException {
    List<Event> events = new ArrayList<>();
    if (format == TimingFormat.SPM) {
      try (var file = Mat5.readFromFile(files.get(0).toFile())) {
        for (int type = 0; type < TYPES; type++) {
          var onsets = file.getCell("onsets").getMatrix(type);
          for (int i = 0; i < onsets.getNumElements(); i++) {
            events.add(new Event(type, onsets.getDouble(i), file.getCell("durations").getMatrix(type).getDouble(i)));
          }
        }
      }
      return events;
    }
    boolean fileAType = format == TimingFormat.FSL || format == TimingFormat.AFNI;
    for (int file = 0; file < (fileAType ? TYPES : 1); file++) {
      for (String line : Files.readAllLines(files.get(file))) {
        if (!line.matches("#.*|onset.*|.*NULL")) {
          double[] cells = Stream.of(line.strip().split("\\s+")).mapToDouble(Double::valueOf).toArray();
          addRow(format, file, cells, events);
        }
      }
    }
    return events;
  }

  private static void addRow(TimingFormat format, int file, double[] cells, List<Event> events) {
    switch (format) {
      case AFNI -> IntStream.range(0, cells.length).forEach(i -> events.add(new Event(file, cells[i], 0)));
      case FSL -> events.add(new Event(file, cells[0], cells[1]));
      case PAR -> events.add(new Event((int) cells[1] - 1, cells[0], 0));
      default -> events.add(new Event((int) cells[2], cells[0], cells[1]));
    }
  }

  /** Φ_A of the files, after the volumes that the notes say to censor. */
  private static double sampled(TimingFormat format, Export.Written written, Sampler sampler) throws IOException {
    int censored = (int) stated(written, "censor the first ");
    double[][] matrix = new double[N][TYPES * K];
    for (Event event : events(format, written.files())) {
      for (int row = 0; row < N; row++) {
        for (int lag = 0; lag < K; lag++) {
          matrix[row][event.type() * K + lag] += sampler.at(event, censored + row, lag);
        }
      }
    }
    return phiA(matrix);
  }

  /** The number after these words in the notes, or 0. */
  private static double stated(Export.Written written, String words) {
    Matcher number = Pattern.compile(words + "(-?\\d+(\\.\\d+)?)").matcher(String.join(" ", written.notes()));
    return number.find() ? Double.parseDouble(number.group(1)) : 0;
  }

  /** The mean variance of the first columns' betas, with an intercept and any further columns as nuisance. */
  private static double phiA(double[][] matrix) {
    int size = matrix[0].length + 1;
    double[][] gram = new double[size][size];
    for (double[] row : matrix) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          gram[i][j] += (i < row.length ? row[i] : 1) * (j < row.length ? row[j] : 1);
        }
      }
    }
    for (int p = 0; p < size; p++) { // Gauss-Jordan inversion in place
      double pivot = gram[p][p];
      gram[p][p] = 1;
      for (int j = 0; j < size; j++) {
        gram[p][j] /= pivot;
      }
      for (int i = 0; i < size; i++) {
        if (i != p) {
          double factor = gram[i][p];
          gram[i][p] = 0;
          for (int j = 0; j < size; j++) {
            gram[i][j] -= factor * gram[p][j];
          }
        }
      }
    }
    return IntStream.range(0, TYPES * K).mapToDouble(i -> gram[i][i]).average().orElseThrow();
  }

  private static double promised(boolean prescan) {
    Problem problem = new Problem(N, K, new ScannerModel(TYPES, 0, 0, prescan), Criterion.A, Constraints.NONE);
    return Lagzero.score(problem, DESIGN).score().value();
  }

  @ParameterizedTest
  @CsvSource({"0.3, true", "0.451, true", "0.72, true", "1.125, false", "2, true", "2, false", "3.75, true", "4, true"})
  void theDefaultFilesGiveThePromisedVariance(String tr, boolean prescan) throws IOException {
    double seconds = Double.parseDouble(tr);
    for (TimingFormat format : List.of(TimingFormat.SPM, TimingFormat.FSL, TimingFormat.AFNI, TimingFormat.PAR)) {
      Export.Written written = export(format, tr, null, prescan);
      assertThat(sampled(format, written, format == TimingFormat.FSL ? fsl(seconds) : spm(seconds))).as("%s", format)
          .isCloseTo(promised(prescan), withinPercentage(1e-7));
      assertThat(written.notes()).noneMatch(note -> note.startsWith("Warning"));
    }
  }

  @ParameterizedTest
  @CsvSource({"SPM, 2, 0.5", "SPM, 2, 0.93", "SPM, 2, 0.9375", "SPM, 2, 1", "SPM, 2, 2", "FSL, 2, 0.5", "FSL, 2, 1",
      "FSL, 2, 1.2", "FSL, 2, 2", "FSL, 0.735, 0", "FSL, 0.72, 0.33", "FSL, 0.72, 0.35", "BIDS, 2, 0", "BIDS, 2, 0.5",
      "BIDS, 2, 2"})
  void aWarningComesJustWhereADurationChangesTheVariance(TimingFormat format, String tr, String duration)
      throws IOException {
    double seconds = Double.parseDouble(tr);
    Export.Written written = export(format, tr, duration, true);
    double ratio = sampled(format, written, format == TimingFormat.FSL ? fsl(seconds) : spm(seconds)) / promised(true);
    assertThat(written.notes().stream().anyMatch(note -> note.startsWith("Warning"))).as("a ratio of %s", ratio)
        .isEqualTo(Math.abs(ratio - 1) > 1e-9);
  }

  @Test
  void nilearnGetsThePromisedVarianceWithTheSettingsOfTheNote() throws IOException {
    Export.Written written = export(TimingFormat.BIDS, "4", null, true);
    double minOnset = stated(written, "min_onset=");
    assertThat(String.join(" ", written.notes())).contains("slice_time_ref=0,", "range(9)", "--high-pass");
    assertThat(sampled(TimingFormat.BIDS, written, nilearn(4, 0, minOnset)))
        .isCloseTo(promised(true), withinPercentage(1e-7));
    assertThat(sampled(TimingFormat.BIDS, written, nilearn(4, 0, -24)))
        .isNotCloseTo(promised(true), withinPercentage(1e-3));
    assertThat(sampled(TimingFormat.BIDS, written, nilearn(4, 0.5, minOnset))).isGreaterThan(3 * promised(true));
  }

  @ParameterizedTest
  @CsvSource({"true, 8", "false, 0"})
  void spmRegressorsGiveThePromisedVarianceWithAllVolumes(boolean prescan, int censored) throws IOException {
    try (var file = Mat5.readFromFile(export(TimingFormat.SPM, "2", "2", prescan).files().get(1).toFile())) {
      var regressors = file.getMatrix("R");
      int columns = TYPES * K + censored;
      assertThat(regressors.getDimensions()).containsExactly(N + censored, columns);
      assertThat(file.getCell("names").getDimensions()).containsExactly(1, columns);
      assertThat(file.getCell("names").getChar(K + 2).getString()).isEqualTo("1_lag2");
      double[][] matrix = IntStream.range(0, N + censored).mapToObj(row -> IntStream.range(0, columns)
          .mapToDouble(column -> regressors.getDouble(row, column)).toArray()).toArray(double[][]::new);
      for (int t = 2; t < N; t++) {
        assertThat(matrix[censored + t][K + 2]).isEqualTo(DESIGN.symbol(t - 2) == 2 ? 1 : 0);
      }
      assertThat(phiA(matrix)).isCloseTo(promised(prescan), withinPercentage(1e-7));
    }
  }
}
