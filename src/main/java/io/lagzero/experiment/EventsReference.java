package io.lagzero.experiment;

import io.lagzero.design.Internal;
import io.lagzero.numeric.BoundedCache;
import io.lagzero.numeric.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The model of events from its definition: the sum over the runs of X′W′(I − P[WS])WX, with the regressors X, the
 * whitening W and the drift S. It keeps the bases of the drift, so it scores other runs of the same lengths quickly.
 */
@Internal
public final class EventsReference {
  /**
   * The information on all regressors, under three models of the baseline.
   *
   * @param full with the analysis's drift
   * @param constant with only its intercept, if it has one
   * @param bare with no baseline
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Information(double[][] full, double[][] constant, double[][] bare) {}

  private final Experiment experiment;
  private final Basis basis;
  private final int order;
  private final Map<String, Integer> firstColumns = new HashMap<>();
  /** For a number of volumes, an orthonormal basis of WS by volume and term. The first term is the intercept's. */
  private final BoundedCache<Integer, double[][]> drifts = new BoundedCache<>(32);

  public EventsReference(Experiment experiment) {
    this.experiment = experiment;
    this.basis = experiment.analysis().basis();
    this.order = experiment.types().size() * basis.columns();
    experiment.types().forEach(type -> firstColumns.put(type, firstColumns.size() * basis.columns()));
  }

  /** X, by volume and regressor. */
  public double[][] regressors(Run run) {
    double[][] rows = new double[run.volumes()][order];
    for (Event event : run.events()) {
      int first = Objects.requireNonNull(firstColumns.get(event.type()));
      double last = (event.onset() + basis.reach(event.duration())) / experiment.tr() + 1;
      int start = (int) Math.max(0, event.onset() / experiment.tr() - 1);
      for (int volume = start; volume < rows.length && volume <= last; volume++) {
        double since = experiment.time(volume) - event.onset();
        for (int column = 0; column < basis.columns(); column++) {
          rows[volume][first + column] += event.amplitude() * basis.response(column, since, event.duration());
        }
      }
    }
    return rows;
  }

  /** The information of these runs together, which have the experiment's types. */
  public Information information(List<Run> runs) {
    Information sum = new Information(new double[order][order], new double[order][order], new double[order][order]);
    runs.forEach(run -> add(run, sum));
    return sum;
  }

  /** With Z = WX and the orthonormal drift Q, a run adds Z′Z − (Q′Z)′(Q′Z). Most of Z is 0 if there are many types. */
  private void add(Run run, Information sum) {
    double[][] white = experiment.analysis().noise().whitenRows(regressors(run));
    double[][] drift = drifts.get(run.volumes(), this::drift);
    int terms = drift[0].length;
    double[][] gram = new double[order][order];
    double[][] loadings = new double[order][terms];
    for (int volume = 0; volume < white.length; volume++) {
      for (int i = 0; i < order; i++) {
        if (white[volume][i] != 0) {
          Vectors.add(gram[i], white[volume][i], white[volume], order);
          Vectors.add(loadings[i], white[volume][i], drift[volume], terms);
        }
      }
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        sum.bare()[i][j] += gram[i][j];
        sum.constant()[i][j] += gram[i][j] - Vectors.dot(loadings[i], loadings[j], Math.min(1, terms));
        sum.full()[i][j] += gram[i][j] - Vectors.dot(loadings[i], loadings[j], terms);
      }
    }
  }

  /** The number of independent drift terms of a run. */
  int driftRank(Run run) {
    return drifts.get(run.volumes(), this::drift)[0].length;
  }

  private double[][] drift(int volumes) {
    Analysis analysis = experiment.analysis();
    List<double[]> columns = analysis.noise().whitenedBasis(analysis.drift(), volumes, experiment.tr());
    double[][] rows = new double[volumes][columns.size()];
    for (int term = 0; term < columns.size(); term++) {
      for (int volume = 0; volume < volumes; volume++) {
        rows[volume][term] = columns.get(term)[volume];
      }
    }
    return rows;
  }
}
