package io.lagzero.format.timing;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.export.SpmRegressors;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.export.TypeNames;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sources;

/** SPM's multiple conditions: a MAT file with the cell arrays names, onsets and durations, here in seconds. */
public final class SpmFormat {
  private static final String METADATA = "lagzero";
  private static final Set<String> VARIABLES = Set.of("names", "onsets", "durations", METADATA);
  /** Compression can make a tiny variable larger. */
  private static final int DEFLATE_ROOM = 1024;

  private SpmFormat() {}

  public static List<Timeline.Part> write(Timeline timeline) {
    List<Timeline.Part> parts = new ArrayList<>();
    for (int run = 0; run < timeline.runs().size(); run++) {
      parts.add(new Timeline.Part(run, Timeline.Part.ALL, false, conditions(timeline, run)));
      if (SpmRegressors.fit(timeline)) {
        ByteBuffer regressors = bytes(SpmRegressors.content(timeline, run), Deflater.BEST_SPEED);
        parts.add(new Timeline.Part(run, Timeline.Part.ALL, true, regressors));
      }
    }
    return parts;
  }

  private static ByteBuffer conditions(Timeline timeline, int run) {
    // SPM cannot fit a condition without onsets, so such a type stands only in the metadata.
    List<Integer> types = timeline.shownTypes(run);
    var names = Mat5.newCell(1, types.size());
    var onsets = Mat5.newCell(1, types.size());
    var durations = Mat5.newCell(1, types.size());
    for (int i = 0; i < types.size(); i++) {
      List<Timeline.Trial> trials = timeline.trials(run, types.get(i));
      names.set(i, Mat5.newString(timeline.name(types.get(i))));
      onsets.set(i, row(trials, Timeline.Trial::onset));
      durations.set(i, row(trials, Timeline.Trial::duration));
    }
    Char metadata = Mat5.newString(timeline.metadata(run, Timeline.Part.ALL).toString());
    return bytes(Mat5.newMatFile().addArray("names", names).addArray("onsets", onsets).addArray("durations", durations)
        .addArray(METADATA, metadata), Deflater.NO_COMPRESSION);
  }

  /** The content of a MAT file, which this closes. */
  private static ByteBuffer bytes(MatFile file, int deflateLevel) {
    try (file) {
      ByteBuffer content = ByteBuffer.allocate((int) file.getUncompressedSerializedSize() + DEFLATE_ROOM);
      try (Sink sink = Sinks.wrap(content)) {
        Mat5.newWriter(sink.order(ByteOrder.LITTLE_ENDIAN)).setDeflateLevel(deflateLevel).writeMat(file);
        return ByteBuffer.wrap(Arrays.copyOf(content.array(), (int) sink.position()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Array row(List<Timeline.Trial> trials, Function<Timeline.Trial, BigDecimal> time) {
    var row = Mat5.newMatrix(1, trials.size());
    for (int i = 0; i < trials.size(); i++) {
      row.setDouble(i, time.apply(trials.get(i)).doubleValue());
    }
    return row;
  }

  static RunEvents read(Source source, ReadSettings options) {
    String name = source.name();
    byte[] content = source.content();
    if (new String(content, 0, 10, StandardCharsets.ISO_8859_1).equals("MATLAB 7.3")) {
      throw source.refusal("it is a MAT file of version 7.3; save it with -v7");
    }
    try (MatFile file = open(content)) {
      Map<String, Array> variables = new HashMap<>();
      file.getEntries().forEach(entry -> variables.put(entry.getName(), entry.getValue()));
      return events(name, variables, options);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | AssertionError e) {
      // The library has no exception of its own for damage.
      throw new BadInputException(name + ": the MAT file is damaged, or holds far more than the names, onsets and "
          + "durations of a run", e);
    }
  }

  private static MatFile open(byte[] content) throws IOException {
    MatSizes.check(content);
    return Mat5.newReader(Sources.wrap(content)).disableSubsystemProcessing()
        .setEntryFilter(header -> VARIABLES.contains(header.getName())).readMat();
  }

  private static RunEvents events(String file, Map<String, Array> variables, ReadSettings options) {
    if (!(variables.get("names") instanceof us.hebi.matlab.mat.types.Cell names
        && variables.get("onsets") instanceof us.hebi.matlab.mat.types.Cell onsets
        && variables.get("durations") instanceof us.hebi.matlab.mat.types.Cell durations)
        || names.getNumElements() != onsets.getNumElements() || names.getNumElements() != durations.getNumElements()) {
      throw new BadInputException(file + ": an SPM file holds the cell arrays names, onsets and durations, of one "
          + (file.endsWith(SpmRegressors.SUFFIX) ? "length; give the conditions file that goes with these regressors"
              : "length; save a plain sequence as text, with writematrix"));
    }
    ExportMetadata metadata = variables.get(METADATA) instanceof Char text ? ExportMetadata.find(file, text.getString())
        : null;
    if (metadata == null && options.unit() == null) {
      throw new BadInputException(file + ": an SPM file does not say whether its onsets are seconds or scans: give "
          + Setting.TIME_UNIT + " s or " + Setting.TIME_UNIT + " scans, with " + Setting.TR + " and " + Setting.N);
    }
    List<String> types = new ArrayList<>(metadata == null ? List.of() : metadata.names());
    List<RunEvents.Event> events = new ArrayList<>();
    for (int i = 0; i < names.getNumElements(); i++) {
      String place = file + ", condition " + (i + 1);
      String name = names.get(i) instanceof Char text ? text.getString() : TypeNames.defaultName(i + 1, 2);
      if (metadata == null || !types.contains(name)) {
        types.add(name);
      }
      List<BigDecimal> times = numbers(place, onsets.get(i));
      List<BigDecimal> lasting = numbers(place, durations.get(i));
      if (!times.isEmpty() && lasting.size() != 1 && lasting.size() != times.size()) {
        throw new BadInputException(place + ": " + times.size() + " onsets, but " + lasting.size() + " durations");
      }
      for (int j = 0; j < times.size(); j++) {
        events.add(new RunEvents.Event(place, times.get(j), lasting.get(lasting.size() == 1 ? 0 : j), BigDecimal.ONE,
            types.lastIndexOf(name)));
      }
    }
    return new RunEvents(file, TimingFormat.SPM, events, types, RunEvents.Clock.of(metadata, 0),
        metadata == null ? null : ReadOptions.Unit.S, List.of());
  }

  private static List<BigDecimal> numbers(String place, Array array) {
    if (!(array instanceof us.hebi.matlab.mat.types.Matrix matrix) || array.getNumElements() > 2 * Limits.MAX_N) {
      throw new BadInputException(place + ": its onsets and durations must be lists of numbers, for one run");
    }
    List<BigDecimal> numbers = new ArrayList<>();
    for (int i = 0; i < matrix.getNumElements(); i++) {
      double value = matrix.getDouble(i);
      if (!(Math.abs(value) < 1e12)) {
        throw new BadInputException(place + ": the time " + value + " is beyond any run");
      }
      numbers.add(BigDecimal.valueOf(value));
    }
    return numbers;
  }
}
