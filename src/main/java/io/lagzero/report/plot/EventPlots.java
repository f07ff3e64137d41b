package io.lagzero.report.plot;

import io.lagzero.experiment.Event;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import io.lagzero.report.svg.Axis;
import io.lagzero.report.svg.Canvas;
import io.lagzero.report.svg.Pen;
import io.lagzero.report.svg.Plot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The events of an experiment over time, and the regressors that they make. */
public final class EventPlots {
  private static final int LEFT = 52;
  private static final int RIGHT = 14;
  private static final int GAP = 8;
  private static final int MAX_RUNS = 20;
  private static final int MAX_TYPES = 12;
  private static final int RUN_HEIGHT = 30;
  private static final int LEAST_LANE = 10;
  private static final int CURVE_HEIGHT = 56;
  /** An impulse is drawn this wide. */
  private static final double LEAST_WIDTH = 1.2;

  private final Experiment experiment;
  private final List<Pen> pens;
  /** The first run with the most types, counted from 0. Its regressors are drawn. */
  private final int shown;
  private final double[][] regressors;

  public EventPlots(Experiment experiment) {
    this.experiment = experiment;
    this.pens = IntStream.range(0, Math.min(MAX_TYPES, experiment.types().size()))
        .mapToObj(type -> new Pen(experiment.types().get(type), Pen.colour(type), Pen.Shape.SWATCH)).toList();
    this.shown = IntStream.range(0, experiment.runs().size()).boxed().min(Comparator.comparingLong(
        run -> -experiment.runs().get(run).events().stream().map(Event::type).distinct().count())).orElseThrow();
    this.regressors = experiment.regressors(shown);
  }

  /** A band for each run, with a lane for each type, so that events may overlap. */
  public Plot events() {
    String caption = "Each bar is an event, as long as it lasts, and each type has its own lane." + cutTypes()
        + (experiment.runs().size() > MAX_RUNS ? " Only the first " + MAX_RUNS + " runs are drawn." : "");
    return new Plot("events", "The events over time", caption, this::drawEvents, true, List.of());
  }

  /** A curve for each type. */
  public Plot regressors() {
    String caption = "The response that the analysis expects of each type in run " + (shown + 1) + ", before any "
        + "filter. Each curve has its own scale." + firstColumns() + cutTypes();
    return new Plot("regressors", "The regressors", caption, this::drawRegressors, true, List.of());
  }

  /** Their power by frequency. */
  public Plot spectra() {
    return SpectrumPlot.of(experiment, pens, IntStream.range(0, pens.size()).mapToObj(this::curve).toList(),
        "The share of each regressor's variance in run " + (shown + 1) + ", by frequency." + firstColumns());
  }

  private String cutTypes() {
    return experiment.types().size() > pens.size() ? " Only the first " + pens.size() + " types are drawn." : "";
  }

  private String firstColumns() {
    return experiment.analysis().basis().columns() > 1 ? " Of a type's regressors, the first is drawn." : "";
  }

  private double[] curve(int type) {
    int column = type * experiment.analysis().basis().columns();
    return Arrays.stream(regressors).mapToDouble(row -> row[column]).toArray();
  }

  private int drawEvents(Canvas canvas) {
    List<Run> runs = experiment.runs().stream().limit(MAX_RUNS).toList();
    double seconds = runs.stream().mapToInt(Run::volumes).max().orElseThrow() * experiment.tr();
    double scale = (canvas.width() - LEFT - RIGHT) / seconds;
    int lane = Math.max(LEAST_LANE, RUN_HEIGHT / pens.size());
    int top = canvas.legend(pens);
    for (int i = 0; i < runs.size(); i++) {
      double end = runs.get(i).volumes() * experiment.tr();
      canvas.label("run " + (i + 1), LEFT - 6, top + lane * pens.size() / 2.0 + 4, "end");
      canvas.box(LEFT, top, end * scale, lane * pens.size(), Pen.FAINT);
      for (Pen pen : pens) {
        canvas.body().empty("path", "d", bars(runs.get(i), pen.label(), scale, top, lane), "fill", pen.colour());
        top += lane;
      }
      top += GAP;
    }
    return drawTime(canvas, seconds, top);
  }

  /** The events of one type, as far as they lie within the run. */
  private String bars(Run run, String type, double scale, int top, int height) {
    double end = run.volumes() * experiment.tr();
    StringBuilder path = new StringBuilder();
    for (Event event : run.events()) {
      double from = Math.max(0, event.onset());
      double to = Math.min(end, event.onset() + event.duration());
      if (event.type().equals(type) && from <= to) {
        path.append(String.format(Locale.ROOT, "M%.1f %dv%dh%.1fv-%dz", LEFT + from * scale, top, height,
            Math.max(LEAST_WIDTH, (to - from) * scale), height));
      }
    }
    return path.toString();
  }

  private int drawRegressors(Canvas canvas) {
    double seconds = regressors.length * experiment.tr();
    double scale = (canvas.width() - LEFT - RIGHT) / seconds;
    int top = canvas.legend(pens);
    for (int type = 0; type < pens.size(); type++) {
      double[] values = curve(type);
      double most = Arrays.stream(values).reduce(0, Math::max);
      double range = most - Arrays.stream(values).reduce(0, Math::min);
      double rise = range > 0 ? CURVE_HEIGHT / range : 0;
      double zero = top + most * rise;
      StringBuilder path = new StringBuilder();
      for (int volume = 0; volume < values.length; volume++) {
        path.append(String.format(Locale.ROOT, "%s%.1f %.1f", volume == 0 ? "M" : "L",
            LEFT + experiment.time(volume) * scale, zero - values[volume] * rise));
      }
      canvas.line(LEFT, zero, canvas.width() - RIGHT, zero, Pen.FAINT);
      canvas.label("0", LEFT - 6, zero + 4, "end");
      canvas.body().empty("path", "d", path, "fill", "none", "stroke", pens.get(type).colour(), "stroke-width", 1.3,
          "stroke-linejoin", "round");
      top += CURVE_HEIGHT + GAP;
    }
    return drawTime(canvas, seconds, top);
  }

  private static int drawTime(Canvas canvas, double seconds, int level) {
    return Axis.around("seconds", 0, seconds, false, "").cut(0, seconds)
        .drawAcross(canvas, LEFT, canvas.width() - RIGHT, level - GAP / 2);
  }
}
