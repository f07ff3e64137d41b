package io.lagzero.search.exhaustive.layout;

/**
 * The lags that decide a signature, in the order in which the search tests them. The first {@link #joined} are the
 * multiples of {@link #stride} at which the autocorrelations of two halves add up.
 */
public final class LagOrder {
  public final int[] order;
  public final int joined;
  public final int stride;

  /** Since C_k = C_{N−k}, lags past N/2 are left out. Lag 1 is always there, if only with no weight. */
  LagOrder(int n, int k, int stride, int mostJoined) {
    int highest = Math.min(k - 1, n / 2);
    this.stride = stride;
    this.joined = Math.min(mostJoined, highest / stride);
    this.order = new int[Math.max(1, highest)];
    int next = joined;
    for (int lag = 1; lag <= order.length; lag++) {
      order[lag % stride == 0 && lag / stride <= joined ? lag / stride - 1 : next++] = lag;
    }
  }
}
