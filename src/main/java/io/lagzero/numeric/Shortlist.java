package io.lagzero.numeric;

/**
 * The few moves of a walk with the least estimates, least first; of two that tie, the earlier. It is {@link BestK} on
 * primitives, for a list that is refilled at every step. NumericBenchmark measures what that saves.
 */
public final class Shortlist {
  private final int[] moves;
  private final double[] estimates;
  private int size;

  public Shortlist(int capacity) {
    moves = new int[capacity];
    estimates = new double[capacity];
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public int move(int place) {
    return moves[place];
  }

  public boolean wants(double estimate) {
    return size < moves.length || estimate < estimates[size - 1];
  }

  /** Adds a move that the list {@link #wants}. */
  public void add(int move, double estimate) {
    size = Math.min(moves.length, size + 1);
    int place = size - 1;
    for (; place > 0 && estimates[place - 1] > estimate; place--) {
      moves[place] = moves[place - 1];
      estimates[place] = estimates[place - 1];
    }
    moves[place] = move;
    estimates[place] = estimate;
  }
}
