package io.lagzero.search.scanner;

/** The few moves with the least estimates, least first. */
final class Shortlist {
  private final int[] moves;
  private final double[] estimates;
  private int size;

  Shortlist(int capacity) {
    moves = new int[capacity];
    estimates = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int move(int place) {
    return moves[place];
  }

  boolean wants(double estimate) {
    return size < moves.length || estimate < estimates[size - 1];
  }

  /** Adds a move that the list {@link #wants}. */
  void add(int move, double estimate) {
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
