package io.lagzero.experiment;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment can estimate, and how well. A figure of something that cannot be estimated is +∞.
 *
 * @param experiment what was assessed
 * @param settings what the advice assumes, with the number of reshuffles that were made
 * @param phi the criteria
 * @param degreesOfFreedom the volumes, less the independent regressors and drift terms
 * @param estimates one for each contrast
 * @param correlations the most correlated regressors of different types, strongest first
 * @param predictability how well the next trial can be guessed; null if there are not two kinds of trial
 * @param reshuffles the rank among reshuffles; null if none was made
 * @param notes sentences for the user
 */
public record Assessment(Experiment experiment, AssessSettings settings, Phi phi, int degreesOfFreedom,
    List<Estimate> estimates, List<Correlation> correlations, @Nullable Predictability predictability,
    @Nullable Reshuffles reshuffles, List<String> notes) {

  /**
   * The criteria, for noise of unit innovation variance. Less is better.
   *
   * @param a the mean variance of the contrasts
   * @param d the geometric mean of the eigenvalues of their covariance
   * @param e the largest of those eigenvalues
   */
  public record Phi(double a, double d, double e) {}

  /**
   * How well one contrast is estimated. Under a finite impulse response, variances are means over the steps.
   *
   * @param name the contrast's name
   * @param variance its variance, for noise of unit innovation variance
   * @param standardError its standard error at the stated noise
   * @param vif the factor by which the other regressors and the drift inflate the variance
   * @param detectable the value of the contrast that a t test detects with a power of 80%
   * @param detectablePeak that value as the peak of the response to one event of the median duration
   * @param driftLoss the share of the precision that the drift costs, against a constant baseline
   * @param whyNot why it cannot be estimated; null if it can
   */
  public record Estimate(String name, double variance, double standardError, double vif, double detectable,
      double detectablePeak, double driftLoss, @Nullable String whyNot) {}

  /** The correlation {@code r} of two regressors over all runs, after whitening and without the drift. */
  public record Correlation(String first, String second, double r) {}

  /**
   * The shares of trials whose kind is guessed right.
   *
   * @param commonest by always naming the commonest kind
   * @param afterOne by naming what has so far most often followed the last trial
   * @param afterTwo the same for the last two trials
   */
  public record Predictability(double commonest, double afterOne, double afterTwo) {}

  /**
   * The experiment among random orders of its own trials and gaps.
   *
   * @param count the number of reshuffles
   * @param better how many have a lower Φ_A
   * @param worse how many have a higher one; the rest tie
   * @param median their median Φ_A
   * @param best their least Φ_A
   */
  public record Reshuffles(int count, int better, int worse, double median, double best) {}

  public Assessment {
    estimates = List.copyOf(estimates);
    correlations = List.copyOf(correlations);
    notes = List.copyOf(notes);
  }
}
