package io.lagzero.result.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.lagzero.design.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Writes JSON as a stream, which starts quickly, and reads it with errors that name the field. */
public final class Json {
  /** The version of result files and checkpoints that this release writes. */
  static final int FORMAT = 2;

  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT).build();

  /** Writes the fields of an object. */
  @FunctionalInterface
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  /** Writes the fields of the object for one item of a list. */
  @FunctionalInterface
  interface ItemFields<T> {
    void write(T item) throws IOException;
  }

  private Json() {}

  /** A generator that indents, and leaves its writer open. */
  public static JsonGenerator generator(Writer writer) throws IOException {
    return FACTORY.createGenerator(writer).setPrettyPrinter(new DefaultPrettyPrinter());
  }

  /** Opens a document, and writes the format version. */
  static JsonGenerator begin(Writer writer) throws IOException {
    JsonGenerator json = generator(writer);
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    return json;
  }

  /** A whole document: an object with the format version and then these fields. */
  public static String document(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = begin(text)) {
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** Writes a number in full, or null if it is absent or not finite. */
  public static void number(JsonGenerator json, String name, @Nullable Double value) throws IOException {
    if (value == null || !Double.isFinite(value)) {
      json.writeNullField(name);
    } else {
      json.writeNumberField(name, value);
    }
  }

  /** Writes a list with an object for each item. */
  static <T> void objects(JsonGenerator json, String name, List<T> items, ItemFields<T> fields) throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Reads each object of a field that must be a list. */
  static <T> List<T> objects(JsonNode parent, String name, Function<JsonNode, T> reader) {
    List<T> items = new ArrayList<>();
    array(parent, name).forEach(node -> items.add(reader.apply(node)));
    return List.copyOf(items);
  }

  /** Writes a list of texts, unless it is empty. */
  static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
    if (!texts.isEmpty()) {
      json.writeFieldName(name);
      json.writeArray(texts.toArray(new String[0]), 0, texts.size());
    }
  }

  /** A list of texts, which is empty if the field is absent. */
  static List<String> texts(JsonNode parent, String name) {
    List<String> texts = new ArrayList<>();
    parent.path(name).forEach(node -> texts.add(node.asText()));
    return List.copyOf(texts);
  }

  /** The CRC-32 of a text, as a {@code checksum} field holds it. */
  static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /** Reads a document, and refuses one that is malformed or whose format this release does not know. */
  public static JsonNode parse(byte[] content) {
    JsonNode root;
    try {
      root = JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build().readTree(content);
    } catch (IOException e) {
      String where = e instanceof JsonProcessingException bad && bad.getLocation() != null
          ? " at line " + bad.getLocation().getLineNr() + ", column " + bad.getLocation().getColumnNr() : "";
      throw new BadInputException("the JSON is damaged or cut short" + where, e);
    }
    int format = integer(root, "format");
    if (format < 1 || format > FORMAT) {
      throw new BadInputException("it has format " + format + ", and this release reads formats 1 to " + FORMAT);
    }
    return root;
  }

  /** Reads a file, and puts its name before any complaint. */
  public static <T> T read(Path file, Function<JsonNode, T> reader) {
    try {
      return reader.apply(parse(Files.readAllBytes(file)));
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (IOException | BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** A field that must be an object. */
  public static JsonNode object(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isObject, "an object");
  }

  /** A field that must be an array. */
  public static JsonNode array(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isArray, "a list");
  }

  /** A field that must be text. */
  public static String text(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isTextual, "text").textValue();
  }

  /** A field that must be true or false. */
  public static boolean flag(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isBoolean, "true or false").booleanValue();
  }

  /** A field that must be a 32-bit integer. */
  public static int integer(JsonNode parent, String name) {
    return field(parent, name, JsonNode::isInt, "a whole number").intValue();
  }

  /** A field that must be a 64-bit integer. */
  public static long whole(JsonNode parent, String name) {
    return field(parent, name, node -> node.isInt() || node.isLong(), "a whole number").longValue();
  }

  /** A field that must be a number, or null for +∞. */
  public static double real(JsonNode parent, String name) {
    JsonNode node = field(parent, name, value -> value.isNumber() || value.isNull(), "a number");
    return node.isNull() ? Double.POSITIVE_INFINITY : node.doubleValue();
  }

  /** A field that must be an integer written as text, which no JSON reader can round. */
  public static BigInteger decimal(JsonNode parent, String name) {
    return new BigInteger(field(parent, name,
        node -> node.isTextual() && node.textValue().matches("-?\\d{1,100}"), "a whole number in quotes").textValue());
  }

  private static JsonNode field(JsonNode parent, String name, Predicate<JsonNode> fits, String wanted) {
    JsonNode node = parent.path(name);
    if (!fits.test(node)) {
      throw new BadInputException("the field \"" + name + (node.isMissingNode() ? "\" is missing" : "\" must be "
          + wanted));
    }
    return node;
  }
}
