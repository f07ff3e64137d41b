package io.lagzero.format.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.lagzero.design.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A JSON array as lines of cells between tabs. An array of symbols is one line, an array of arrays or of packed
 * sequences has a line for each, and an array of objects is a table whose header is their keys.
 */
public final class JsonRows extends ChunkedInputStream {
  private static final JsonFactory FACTORY = JsonFactory.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
      .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
      .disable(StreamReadFeature.AUTO_CLOSE_SOURCE).build();

  private final Source source;
  private final JsonParser json;
  private final ReadSettings options;
  private final Set<String> keys = new LinkedHashSet<>();
  private final Deque<Map<String, String>> records = new ArrayDeque<>();

  private JsonRows(Source source, JsonParser json, ReadSettings options) {
    this.source = source;
    this.json = json;
    this.options = options;
  }

  /** Whether the first bytes of a file are those of one JSON array, and not of what R, MATLAB or NumPy print. */
  static boolean startsArray(byte[] head) {
    try (JsonParser json = FACTORY.createNonBlockingByteArrayParser()) {
      ((ByteArrayFeeder) json.getNonBlockingInputFeeder()).feedInput(head, 0, head.length);
      while (json.nextToken() != JsonToken.NOT_AVAILABLE) {
        if (json.getParsingContext().inRoot()) {
          int end = (int) json.currentLocation().getByteOffset();
          return new String(head, end, head.length - end, StandardCharsets.ISO_8859_1).isBlank();
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** The lines of a source that {@link #startsArray}. */
  public static TextFile read(Source source, ReadSettings options) {
    return new TextFile(source.converted(Line.Origin.JSON,
        bytes -> new JsonRows(source, FACTORY.createParser(bytes), options)), options);
  }

  @Override
  byte @Nullable [] next() throws IOException {
    try {
      String line = records.isEmpty() ? line() : row(records.remove());
      return line == null ? null : (line + "\n").getBytes(StandardCharsets.UTF_8);
    } catch (JsonProcessingException e) {
      throw refusal("the JSON is damaged or cut short");
    }
  }

  private @Nullable String line() throws IOException {
    JsonToken token = json.nextToken();
    if (token == JsonToken.END_ARRAY) {
      token = json.nextToken();
    }
    if (token == JsonToken.START_ARRAY && json.getParsingContext().getParent().inRoot()) {
      return firstLine();
    }
    return token == null ? null : element();
  }

  /** The first line of an outermost array, whose first element shows what the array is. */
  private String firstLine() throws IOException {
    JsonToken first = json.nextToken();
    if (first == JsonToken.START_OBJECT) {
      return readRecords();
    }
    boolean several = first == JsonToken.START_ARRAY || (first == JsonToken.VALUE_STRING && json.getTextLength() > 2);
    return several ? element() : cells();
  }

  private String element() throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      json.nextToken();
      return cells();
    }
    return filled();
  }

  /** The values from the current one to the end of their array. */
  private String cells() throws IOException {
    if (json.currentToken() == JsonToken.END_ARRAY) {
      throw refusal("the array is empty");
    }
    StringBuilder line = new StringBuilder();
    do {
      line.append(line.isEmpty() ? "" : "\t").append(filled());
      if (line.length() > LineReader.LONGEST) {
        throw refusal("the array has more values than any design");
      }
    } while (json.nextToken() != JsonToken.END_ARRAY);
    return line.toString();
  }

  private String filled() throws IOException {
    String cell = cell();
    if (TextFile.isBlank(cell)) {
      throw refusal("a value is missing; write 0 for rest");
    }
    return cell;
  }

  private String cell() throws IOException {
    JsonToken token = json.currentToken();
    if (token.isStructStart()) {
      throw refusal("an array or object stands where a value should; give an array of symbols, of arrays of symbols, "
          + "of packed sequences or of objects");
    }
    return token == JsonToken.VALUE_NULL ? ""
        : token.isNumeric() ? Cell.spellNumber(json.getText(), options) : Cell.spell(json.getText());
  }

  /** Reads all objects, since any of them may bring a new key, and returns the header. */
  private String readRecords() throws IOException {
    long size = 0;
    do {
      if (json.currentToken() != JsonToken.START_OBJECT) {
        throw refusal("the array mixes objects with other values");
      }
      Map<String, String> record = new HashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        String cell = json.nextToken().isStructStart() ? nested() : cell();
        keys.add(key);
        record.put(key, cell);
        size += 100 + key.length() + cell.length();
        source.checkSize(size);
      }
      records.add(record);
      size += 100;
      source.checkSize(size);
    } while (json.nextToken() != JsonToken.END_ARRAY);
    return keys.stream().map(Cell::spell).collect(Collectors.joining("\t"));
  }

  /** Stands for an array or object in a column, which does no harm unless that column is read. */
  private String nested() throws IOException {
    json.skipChildren();
    return "#NESTED!";
  }

  private String row(Map<String, String> record) {
    return keys.stream().map(key -> record.getOrDefault(key, "")).collect(Collectors.joining("\t"));
  }

  private BadInputException refusal(String cause) {
    JsonLocation at = json.currentTokenLocation();
    return new BadInputException(source.name() + ":" + at.getLineNr() + ":" + at.getColumnNr() + ": " + cause);
  }
}
