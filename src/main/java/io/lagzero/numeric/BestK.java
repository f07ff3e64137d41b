package io.lagzero.numeric;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The k least items so far. Two that the order does not tell apart count as one. It serves one thread. */
public final class BestK<T> {
  private final int capacity;
  private final Comparator<? super T> order;
  private final TreeSet<T> items;

  public BestK(int capacity, Comparator<? super T> order) {
    this.capacity = capacity;
    this.order = order;
    this.items = new TreeSet<>(order);
  }

  /** Adds an item, in place of the worst if the list is full. Returns false if it is too poor or already there. */
  public boolean add(T item) {
    boolean added = (!isFull() || order.compare(item, worst()) < 0) && items.add(item);
    if (items.size() > capacity) {
      items.pollLast();
    }
    return added;
  }

  public void remove(T item) {
    items.remove(item);
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  public boolean isFull() {
    return items.size() == capacity;
  }

  public T best() {
    return items.first();
  }

  public T worst() {
    return items.last();
  }

  /** The items, best first. */
  public List<T> toList() {
    return List.copyOf(items);
  }
}
