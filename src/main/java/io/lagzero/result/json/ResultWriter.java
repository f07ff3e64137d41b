package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lagzero.design.FailureException;
import io.lagzero.result.Invocation;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.file.AtomicFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a result design by design, without keeping them. Closing it unfinished leaves its file as it was. */
public final class ResultWriter implements AutoCloseable {
  private final @Nullable Path path;
  private final @Nullable AtomicFile file;
  /** Nothing goes to these before the first design, so that an early error leaves no half document. */
  private final List<Writer> unstarted = new ArrayList<>();
  private final Map<JsonGenerator, ClaimJson> generators = new LinkedHashMap<>();

  @FunctionalInterface
  private interface Part {
    void write(JsonGenerator json, ClaimJson claims) throws IOException;
  }

  /** Writes to a file, to a writer that it leaves open, or to both. */
  public ResultWriter(@Nullable Path path, @Nullable Writer writer) {
    this.path = path;
    this.file = path == null ? null : new AtomicFile(path);
    if (writer != null) {
      unstarted.add(writer);
    }
    if (file != null) {
      unstarted.add(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
    }
  }

  /** Writes the next design. */
  public void add(ScoredDesign design) {
    write((json, claims) -> claims.write(json, ResultFile.Claim.of(design)));
  }

  /** Ends the document with all of a result but its designs, and puts the file in place. */
  public void finish(Result result, Invocation command) {
    write((json, claims) -> {
      json.writeEndArray();
      ResultJson.writeEnding(json, result, command);
      json.writeEndObject();
      json.writeRaw('\n');
      json.close();
    });
    if (file != null) {
      file.commit();
    }
  }

  private void write(Part part) {
    try {
      while (!unstarted.isEmpty()) {
        JsonGenerator json = Json.begin(unstarted.remove(0));
        json.writeArrayFieldStart("designs");
        generators.put(json, new ClaimJson());
      }
      for (Map.Entry<JsonGenerator, ClaimJson> each : generators.entrySet()) {
        part.write(each.getKey(), each.getValue());
      }
    } catch (IOException e) {
      throw new FailureException("cannot write " + path + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
