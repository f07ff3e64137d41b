package io.lagzero.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers the values of a function, for any number of threads, and forgets them all whenever it is full. */
public final class BoundedCache<K, V> {
  private final int capacity;
  private final Map<K, V> values = new ConcurrentHashMap<>();

  public BoundedCache(int capacity) {
    this.capacity = capacity;
  }

  /** Unlike computeIfAbsent, this holds no other thread up during a long computation. */
  public V get(K key, Function<K, V> compute) {
    V value = values.get(key);
    if (value == null) {
      value = compute.apply(key);
      if (values.size() >= capacity) {
        values.clear();
      }
      values.put(key, value);
    }
    return value;
  }
}
