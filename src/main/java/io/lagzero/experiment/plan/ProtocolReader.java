package io.lagzero.experiment.plan;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Noise;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.Basis;
import io.lagzero.experiment.ContrastParser;
import io.lagzero.experiment.Experiment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads an experiment file. */
@Internal
public final class ProtocolReader {
  private static final int MAX_BYTES = 1 << 20;
  private static final double LEAD_OUT = 16;
  private static final double GRID = 0.1;

  private ProtocolReader() {}

  static Protocol read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (IOException e) {
      String cause = e instanceof NoSuchFileException ? "no such file" : "it cannot be read";
      throw new BadInputException(file + ": " + cause, e);
    }
  }

  /** Reads a stream, and puts its name before any complaint. */
  public static Protocol read(InputStream in, String name) {
    try {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      checkSize(bytes.length);
      boolean wide = bytes.length > 1 && bytes[0] + bytes[1] == (byte) 0xfe + (byte) 0xff;
      return parse((wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder()
          .decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new BadInputException(name + ": it is not text in UTF-8", e);
    } catch (IOException | BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }

  private static void checkSize(int length) {
    if (length > MAX_BYTES) {
      throw new BadInputException("an experiment file can have at most 1 MiB");
    }
  }

  static Protocol parse(String text) {
    checkSize(text.length());
    YamlNode root = YamlNode.parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
    return namingKeys(() -> new Timetable(protocol(root)).protocol());
  }

  /** Does work whose messages name each setting by its key in an experiment file. */
  public static <T> T namingKeys(Supplier<T> work) {
    Runnable restore = Setting.inheriting(() -> {});
    Setting.nameWith(setting -> setting.name().toLowerCase(Locale.ROOT));
    try {
      return work.get();
    } finally {
      restore.run();
    }
  }

  private static Protocol protocol(YamlNode root) {
    root.only("tr", "volumes", "minutes", "runs", "conditions", "iti", "lead_in", "lead_out", "grid", "breaks",
        "max_repeat", "counterbalance", "contrasts", "analysis", "peak");
    double tr = seconds(root.get("tr"), Protocol.SHORTEST);
    List<Condition> conditions =
        root.get("conditions").entries().stream().map(each -> each.as(ProtocolReader::condition)).toList();
    List<String> types = conditions.stream().flatMap(each -> each.types().stream()).toList();
    Experiment.atMost(types.size(), Experiment.MAX_REGRESSORS, "types");
    List<YamlNode> sums = root.find("contrasts").map(YamlNode::entries).orElse(List.of());
    Experiment.atMost(sums.size(), Experiment.MAX_REGRESSORS, "contrasts");
    return new Protocol(tr, volumes(root, tr),
        root.find("runs").map(node -> node.integer(1, Experiment.MAX_RUNS)).orElse(1), conditions, timing(root),
        root.find("max_repeat").map(node -> node.integer(1, Integer.MAX_VALUE)).orElse(null),
        root.find("counterbalance").map(node -> node.integer(0, 2)).orElse(1),
        sums.stream().map(each -> each.as(sum -> contrast(sum, types))).toList(),
        root.find("analysis").map(each -> each.as(node -> analysis(node, tr))).orElse(Analysis.DEFAULT),
        root.find("peak").map(node -> node.as(ProtocolReader::range)).orElse(null));
  }

  private static double seconds(YamlNode node, double least) {
    if (node.number() < least || node.number() > Protocol.LONGEST) {
      throw node.refusal(node.key() + " must be from " + Protocol.seconds(least) + " to "
          + Protocol.seconds(Protocol.LONGEST) + ", but is " + node.text());
    }
    return node.number();
  }

  private static @Nullable Integer volumes(YamlNode root, double tr) {
    root.notBoth("volumes", "minutes");
    return root.find("volumes").map(node -> node.integer(2, Experiment.MAX_TOTAL))
        .or(() -> root.find("minutes").map(node -> node.as(minutes -> Setting.VOLUMES.within(
            (int) (minutes.number() * 60 / tr + Timetable.SLACK), 2, Experiment.MAX_TOTAL))))
        .orElse(null);
  }

  private static Protocol.Timing timing(YamlNode root) {
    return new Protocol.Timing(root.get("iti").as(ProtocolReader::gaps),
        root.find("lead_in").map(node -> node.as(ProtocolReader::range)).orElse(new Protocol.Range(0, 0)),
        root.find("lead_out").map(node -> seconds(node, 0)).orElse(LEAD_OUT),
        root.find("grid").map(node -> seconds(node, Protocol.SHORTEST)).orElse(GRID),
        root.find("breaks").map(each -> each.only("every", "duration").as(node ->
            new Protocol.Breaks(node.get("every").integer(1, Integer.MAX_VALUE), node.get("duration").number())))
            .orElse(null));
  }

  private static Condition condition(YamlNode node) {
    node.only("count", "duration", "phases").notBoth("duration", "phases");
    int count = node.get("count").integer(1, Experiment.MAX_TOTAL);
    if (node.find("phases").isEmpty()) {
      return new Condition(node.key(), count, node.get("duration").number());
    }
    List<YamlNode> items = node.get("phases").items();
    List<Condition.Phase> phases = new ArrayList<>();
    for (YamlNode item : items) {
      Gaps usual = phases.size() + 1 < items.size() ? Gaps.of(List.of(0.0)) : null;
      phases.add(item.only("name", "duration", "gap").as(phase -> new Condition.Phase(phase.get("name").text(),
          phase.get("duration").number(), phase.find("gap").map(gap -> gap.as(ProtocolReader::gaps)).orElse(usual))));
    }
    return new Condition(node.key(), count, phases);
  }

  private static Gaps gaps(YamlNode node) {
    if (!node.isMapping()) {
      return Gaps.of((node.isList() ? node.items() : List.of(node)).stream().map(YamlNode::number).toList());
    }
    double min = node.only("min", "max", "distribution", "mean").get("min").number();
    double max = node.get("max").number();
    String law = node.find("distribution").map(each -> each.choice("uniform", "exponential", "free")).orElse("uniform");
    if (law.equals("exponential")) {
      return Gaps.exponential(min, max, node.get("mean").number());
    } else if (node.find("mean").isPresent()) {
      throw node.get("mean").refusal("mean needs 'distribution: exponential'");
    }
    return law.equals("free") ? Gaps.free(min, max) : Gaps.uniform(min, max);
  }

  private static Protocol.Range range(YamlNode node) {
    return node.isMapping() ? new Protocol.Range(node.only("min", "max").get("min").number(), node.get("max").number())
        : new Protocol.Range(node.number(), node.number());
  }

  private static Contrast contrast(YamlNode node, List<String> types) {
    return node.isList() ? new Contrast(node.key(), node.items().stream().map(YamlNode::number).toList())
        : ContrastParser.parse(node.key(), node.text().strip(), types);
  }

  private static Analysis analysis(YamlNode node, double tr) {
    node.only("basis", "step", "window", "high_pass", "drift", "rho", "slice_ref").notBoth("high_pass", "drift");
    Drift drift = node.find("high_pass").<Drift>map(each -> each.as(period -> new Drift.Cosine(period.number())))
        .or(() -> node.find("drift").map(each -> each.as(degree -> degree.text().equals("none") ? Drift.NONE
            : new Drift.Polynomial(degree.integer(0, Integer.MAX_VALUE)))))
        .orElse(Analysis.DEFAULT.drift());
    return new Analysis(basis(node, tr),
        node.find("rho").map(each -> each.as(rho -> new Noise(rho.number()))).orElse(Analysis.DEFAULT.noise()), drift,
        node.find("slice_ref").map(YamlNode::number).orElse(0.0));
  }

  private static Basis basis(YamlNode node, double tr) {
    Optional<YamlNode> name = node.find("basis");
    if (name.isPresent() && name.get().text().equalsIgnoreCase(Basis.Fir.LABEL)) {
      double step = node.find("step").map(YamlNode::number).orElse(tr);
      return node.find("window").map(window -> new Basis.Fir(step, window.number()))
          .orElseGet(() -> Basis.Fir.ofStep(step));
    } else if (node.find("step").isPresent() || node.find("window").isPresent()) {
      throw node.refusal("step and window need 'basis: fir'");
    }
    return name.map(each -> each.as(label -> Basis.named(label.text()))).orElse(Analysis.DEFAULT.basis());
  }
}
