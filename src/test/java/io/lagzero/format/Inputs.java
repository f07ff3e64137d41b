package io.lagzero.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes files into a folder and reads them back. */
record Inputs(Path folder) {
  static ReadOptions grid(String tr, int n) {
    return new ReadOptions().tr(new BigDecimal(tr)).n(n);
  }

  static Model model(int types) {
    return types == 1 ? Model.HRF : types == 2 ? Model.CONTRAST : new ScannerModel(types, 0, 0, true);
  }

  static List<ReadDesign> read(ReadOptions options, int types, List<Path> files) {
    List<ReadDesign> designs = new ArrayList<>();
    new DesignReader(options).read(files.stream().map(Path::toString).toList(), model(types), designs::add);
    return designs;
  }

  static List<String> sequences(ReadOptions options, int types, Path... files) {
    return read(options, types, List.of(files)).stream().map(read -> read.design().toString()).toList();
  }

  /** The message with which these files are refused. */
  static String refusal(ReadOptions options, int types, Path... files) {
    BadInputException refusal =
        catchThrowableOfType(BadInputException.class, () -> read(options, types, List.of(files)));
    assertThat(refusal).as("a refusal").isNotNull();
    return String.valueOf(refusal.getMessage());
  }

  /** Writes a text in which a bar stands for a line break. */
  Path write(String name, String text) {
    return write(name, text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
  }

  Path write(String name, byte[] content) {
    try {
      Files.createDirectories(folder);
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Exports runs at a TR of 2.5 s with a pre-scan period of four points. */
  List<Path> export(TimingFormat format, List<String> names, Design... runs) {
    return new Export(format, new BigDecimal("2.5"), 4).names(names).force()
        .write(List.of(runs), folder.resolve("task")).files();
  }
}
