package io.lagzero.format;

import io.lagzero.criteria.Model;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.result.ResultFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads designs from files. */
public final class DesignReader {
  /** Reads every design of these files, in order. */
  public void read(List<String> files, Model model, Consumer<ReadDesign> each) {
    for (String file : files) {
      Optional<ResultFile> result = resultFile(file);
      long line = 0;
      if (result.isPresent()) {
        for (ResultFile.Claim claim : result.get().claims()) {
          each.accept(new ReadDesign(claim.design(), file, ++line, claim.problem()));
        }
        continue;
      }
      try (BufferedReader text = new BufferedReader(new InputStreamReader(
          file.equals("-") ? System.in : Files.newInputStream(Path.of(file)), StandardCharsets.UTF_8))) {
        for (String row = text.readLine(); row != null; row = text.readLine()) {
          line++;
          if (!row.isBlank()) {
            each.accept(new ReadDesign(Design.parse(row.strip()), file, line, null));
          }
        }
      } catch (IOException e) {
        throw new BadInputException(file + ": cannot be read", e);
      }
    }
  }

  /** The content of a file that is a lagzero result. */
  public Optional<ResultFile> resultFile(String file) {
    return file.endsWith(".json") ? Optional.of(ResultFile.read(Path.of(file))) : Optional.empty();
  }
}
