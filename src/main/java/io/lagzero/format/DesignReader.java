package io.lagzero.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.format.export.SpmRegressors;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Source;
import io.lagzero.format.timing.Grid;
import io.lagzero.format.timing.InputReader;
import io.lagzero.result.Legend;
import io.lagzero.result.ResultFile;
import io.lagzero.result.json.AssessmentJson;
import io.lagzero.result.json.Json;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads designs from plain files, timing files and result files. It tells the format from the content, and where a
 * file can be read in two ways it throws a {@link BadInputException} that names the setting that settles it.
 */
public final class DesignReader {
  private final ReadOptions options;
  /** A pipe can be opened only once, so what was opened to look at it is kept. */
  private final Map<String, Source> pipes = new HashMap<>();
  private final Map<String, byte[]> documents = new HashMap<>();

  public DesignReader(ReadOptions options) {
    this.options = options;
  }

  /**
   * Reads every design of these files, in order. {@code -} is standard input. Plain files are read as a stream, and
   * FSL or AFNI files that follow each other are the types of one design. The designs of a result file bring their own
   * problem, and all others must fit the model.
   */
  public void read(List<String> files, Model model, Consumer<ReadDesign> each) {
    read(files, model, each, batch -> batch.forEach(each));
  }

  /** The same, but the designs of .npy files come in packed batches. */
  @Internal
  public void read(List<String> files, Model model, Consumer<ReadDesign> each, Consumer<ReadBatch> batches) {
    read(files, model.types(), "the " + model.label() + " model", model.types() > 1, each, batches);
  }

  /** As {@link #read(List, Model, Consumer)}, for designs of up to nine types whose model is not known. */
  public void read(List<String> files, Consumer<ReadDesign> each) {
    read(files, 9, "a design without " + Setting.TYPES, false, each, batch -> batch.forEach(each));
  }

  private void read(List<String> files, int types, String owner, boolean signsAreTypes, Consumer<ReadDesign> each,
      Consumer<ReadBatch> batches) {
    ReadSettings settings = options.settings();
    Alphabet alphabet = new Alphabet(types, owner,
        Objects.requireNonNullElse(settings.signs(), signsAreTypes ? ReadOptions.Signs.TYPES : ReadOptions.Signs.PLUS));
    InputReader reader =
        new InputReader(settings, alphabet, runs -> Grid.place(runs, settings, alphabet).forEach(each), each, batches);
    for (String file : files) {
      if (isSidecar(file, files)) {
        continue;
      }
      try (Source source = documents.containsKey(file) ? null : open(file)) {
        if (source != null && source.kind() != Source.Kind.JSON) {
          reader.read(source);
        } else {
          readResult(file, source == null ? Objects.requireNonNull(documents.get(file)) : source.content(),
              reader::emit);
        }
      }
    }
    reader.flush();
  }

  /** Whether a file only goes with another that is given too, as a wildcard does it. */
  static boolean isSidecar(String file, List<String> files) {
    return (file.endsWith("_events.json") && files.contains(file.replaceFirst("json$", "tsv")))
        || SpmRegressors.accompanies(file, files);
  }

  private static void readResult(String file, byte[] content, Consumer<ReadDesign> each) {
    ResultFile result = parse(file, content);
    if (result.claims().isEmpty()) {
      throw new BadInputException(file + ": the result holds no design");
    }
    int place = 0;
    for (ResultFile.Claim claim : result.claims()) {
      Problem problem = claim.problem();
      String origin = file + ", design " + ++place;
      try {
        problem.check(claim.design());
      } catch (BadInputException e) {
        throw new BadInputException(origin + ": " + e.getMessage(), e);
      }
      Legend legend = claim.legend();
      each.accept(new ReadDesign(claim.design(), origin, 0, new ReadDesign.Details(legend.typeNames(), List.of(),
          problem, legend.tr(), null, problem.model().prescan() ? problem.k() - 1 : 0, null), place > 1));
    }
  }

  /** The content of a file that is a lagzero result. The file can still be read afterwards, even if it is a pipe. */
  public Optional<ResultFile> resultFile(String file) {
    return json(file).map(content -> parse(file, content));
  }

  /** The document of a file that is a result of experiments in seconds. Any other file can still be read. */
  @Internal
  public Optional<JsonNode> experiments(String file) {
    // Looking for the model's name spares a long result of sequences a second parse.
    Optional<byte[]> likely =
        json(file).filter(content -> new String(content, StandardCharsets.UTF_8).contains("\"events\""));
    try {
      return likely.map(Json::parse).filter(AssessmentJson::holdsExperiments);
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** The content, in UTF-8, of a file that holds a JSON object. The file can still be read afterwards. */
  private Optional<byte[]> json(String file) {
    if (!documents.containsKey(file)) {
      Source source = open(file);
      if (source.kind() != Source.Kind.JSON && (file.equals("-") || !new File(file).isFile())) {
        pipes.put(file, source);
      } else {
        try (source) {
          if (source.kind() == Source.Kind.JSON) {
            documents.put(file, source.content());
          }
        }
      }
    }
    return Optional.ofNullable(documents.get(file));
  }

  private Source open(String file) {
    Source pipe = pipes.remove(file);
    return pipe != null ? pipe : Source.open(file, options.settings().encoding());
  }

  private static ResultFile parse(String file, byte[] content) {
    try {
      return ResultFile.parse(content);
    } catch (BadInputException e) {
      String text = new String(content, StandardCharsets.UTF_8);
      String cause = e.getMessage();
      if (text.contains("\"Levels\"")) {
        cause = "it is a BIDS sidecar; give only its table";
      } else if (!text.contains("\"format\"") && !text.contains("\"designs\"")) {
        cause = "it is a JSON object, but no result of lagzero; give designs as an array, such as [0, 1, 1, 0]";
      }
      throw new BadInputException(file + ": " + cause, e);
    }
  }
}
