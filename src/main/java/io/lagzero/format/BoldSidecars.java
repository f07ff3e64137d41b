package io.lagzero.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Source;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the TR of a BIDS events file in the {@code *_bold.json} files that apply to it by inheritance. */
final class BoldSidecars {
  private static final Pattern INSIDE_DATA_SET = Pattern.compile("func|(ses|sub)-.+");
  /** One events file serves all the echoes and parts of a run. */
  private static final Pattern OF_IMAGES_ALONE = Pattern.compile("(echo|part)-.+");

  /** A TR, and the file that states it. */
  record Found(BigDecimal tr, String file) {}

  private BoldSidecars() {}

  /** The nearest folder decides, and within it the sidecar with the most entities. */
  static @Nullable Found find(String events) {
    File file = new File(events).getAbsoluteFile();
    if (!file.getName().matches("(?s).+_events\\.[^_]+")) {
      return null;
    }
    List<String> own = entities(file.getName());
    File folder = file.toPath().normalize().toFile().getParentFile();
    while (folder != null) {
      List<String> names = Stream.of(Objects.requireNonNullElse(folder.list(), new String[0]))
          .filter(name -> (name.endsWith("_bold.json") || name.equals("bold.json")) && entities(name).stream()
              .allMatch(entity -> own.contains(entity) || OF_IMAGES_ALONE.matcher(entity).matches()))
          .sorted(Comparator.<String>comparingInt(name -> -entities(name).size()).thenComparing(name -> name)).toList();
      for (String name : names) {
        String sidecar = new File(folder, name).getPath();
        BigDecimal tr = repetitionTime(sidecar);
        if (tr != null) {
          return new Found(tr, name);
        }
      }
      folder = INSIDE_DATA_SET.matcher(folder.getName()).matches() ? folder.getParentFile() : null;
    }
    return null;
  }

  /** The parts of a name before its suffix, such as sub-01 and task-faces. */
  private static List<String> entities(String name) {
    List<String> parts = List.of(name.split("_", -1));
    return parts.subList(0, parts.size() - 1);
  }

  private static @Nullable BigDecimal repetitionTime(String sidecar) {
    try (Source source = Source.open(sidecar, null);
        JsonParser json = new JsonFactory().createParser(source.content())) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String field = json.currentName();
        json.nextToken();
        if (field.equals("RepetitionTime")) {
          BigDecimal tr = Decimals.parse(json.getText());
          if (tr == null || tr.signum() <= 0) {
            throw source.refusal("its RepetitionTime is not a positive number of seconds; give " + Setting.TR);
          }
          return tr;
        }
        json.skipChildren();
      }
      return null;
    } catch (IOException e) {
      throw new BadInputException(sidecar + ": the JSON is damaged or cut short; mend it, or give " + Setting.TR, e);
    }
  }
}
