package io.lagzero.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.design.FailureException;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.ResultJson;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints designs as they come, as a table or as JSON, and writes the result file, without keeping them. */
public final class ResultStream implements AutoCloseable {
  private final OutputOptions output;
  private final @Nullable ResultTable table;
  private final @Nullable AtomicFile file;
  private final List<JsonGenerator> generators = new ArrayList<>();
  private boolean begun;

  public ResultStream(OutputOptions output) {
    this.output = output;
    this.table = output.json() ? null : new ResultTable(output.out(), true);
    Path path = output.file();
    this.file = path == null ? null : new AtomicFile(path);
  }

  public void add(ScoredDesign design) {
    write(json -> ResultJson.writeDesign(json, design));
    if (table != null) {
      table.row(design);
    }
    if (output.out().checkError()) {
      throw new FailureException("cannot write to standard output");
    }
  }

  /** Ends the output with all of a result but its designs. */
  public void finish(Result result) {
    write(json -> {
      json.writeEndArray();
      ResultJson.writeEnding(json, result, output.command());
      json.writeEndObject();
      json.writeRaw('\n');
      json.close();
    });
    if (table != null) {
      table.finish(result);
    }
    if (file != null) {
      file.commit();
    }
  }

  /** Nothing is printed before the first design, so that an early error leaves no half document. */
  private void write(Json.Fields fields) {
    try {
      if (!begun) {
        begun = true;
        if (output.json()) {
          begin(output.out());
        }
        if (file != null) {
          begin(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
        }
      }
      for (JsonGenerator json : generators) {
        fields.write(json);
      }
    } catch (IOException e) {
      throw new FailureException("cannot write " + output.file() + ": " + e.getMessage(), e);
    }
  }

  private void begin(Writer writer) throws IOException {
    JsonGenerator json = Json.generator(writer);
    json.writeStartObject();
    json.writeNumberField("format", Json.FORMAT);
    json.writeArrayFieldStart("designs");
    generators.add(json);
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
