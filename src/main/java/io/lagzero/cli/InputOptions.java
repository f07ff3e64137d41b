package io.lagzero.cli;

import io.lagzero.criteria.Model;
import io.lagzero.design.BadInputException;
import io.lagzero.format.DesignReader;
import io.lagzero.format.ReadDesign;
import io.lagzero.result.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The options that say how to read a design from a file. */
final class InputOptions {
  private final DesignReader reader = new DesignReader();

  /** Reads every design of these files, in order, as a stream. {@code -} is standard input. */
  void read(List<String> files, Model model, Consumer<ReadDesign> each) {
    reader.read(files, model, each);
  }

  /** The content of a file that is a lagzero result. Any other file can still be read afterwards, even a pipe. */
  Optional<ResultFile> resultFile(String file) {
    return reader.resultFile(file);
  }

  /** The bytes of a file that holds a JSON object of any kind. */
  Optional<byte[]> json(String file) {
    try {
      return file.endsWith(".json") ? Optional.of(Files.readAllBytes(Path.of(file))) : Optional.empty();
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read", e);
    }
  }
}
