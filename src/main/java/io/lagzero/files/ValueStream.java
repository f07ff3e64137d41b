package io.lagzero.files;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.format.npy.ValueFile;
import io.lagzero.screen.values.BatchValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the value of every design of a stream to a file, in order and in bounded memory. */
final class ValueStream implements AutoCloseable {
  private static final int MOST_SYMBOLS = 1 << 21;
  private static final int MOST_DESIGNS = 1 << 14;
  private static final int MOST_PROBLEMS = 8;

  private record Waiting(Problem problem, Design design) {}

  private final Backend backend;
  private final ValueFile file;
  private final Map<Problem, BatchValues> workers = new HashMap<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private int symbols;

  ValueStream(Backend backend, Path out) {
    this.backend = backend;
    this.file = new ValueFile(out);
  }

  void add(Problem problem, Design design) {
    waiting.add(new Waiting(problem, design));
    symbols += design.length();
    if (symbols >= MOST_SYMBOLS || waiting.size() == MOST_DESIGNS) {
      flush();
    }
  }

  void add(Problem problem, PackedDesigns designs) {
    flush();
    file.add(valuesOf(problem, designs));
  }

  /** Puts the file in its place, and returns the number of values. */
  long commit() {
    flush();
    return file.commit();
  }

  /** The designs that wait may differ in length, so each problem's make a batch of their own. */
  private void flush() {
    double[] values = new double[waiting.size()];
    IntStream.range(0, values.length).boxed().collect(Collectors.groupingBy(i -> waiting.get(i).problem()))
        .forEach((problem, places) -> {
          List<Design> designs = places.stream().map(i -> waiting.get(i).design()).toList();
          double[] part = valuesOf(problem, PackedDesigns.of(problem.n(), problem.model().types(), designs));
          for (int i = 0; i < part.length; i++) {
            values[places.get(i)] = part[i];
          }
        });
    file.add(values);
    waiting.clear();
    symbols = 0;
  }

  private double[] valuesOf(Problem problem, PackedDesigns designs) {
    if (workers.size() == MOST_PROBLEMS && !workers.containsKey(problem)) {
      closeWorkers();
    }
    return workers.computeIfAbsent(problem, each -> new BatchValues(each, backend)).of(designs);
  }

  private void closeWorkers() {
    workers.values().forEach(BatchValues::close);
    workers.clear();
  }

  @Override
  public void close() {
    try (file) {
      closeWorkers();
    }
  }
}
