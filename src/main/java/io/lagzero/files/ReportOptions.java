package io.lagzero.files;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page about some files shows. */
public final class ReportOptions {
  @Nullable Integer design;
  List<String> names = List.of();
  long seed;
  @Nullable Path plots;

  /** The page about the first design or, for a result of many lengths or families, about efficiency against N. */
  public ReportOptions() {}

  /** Shows this design, counted from 1. */
  public ReportOptions design(int place) {
    design = place;
    return this;
  }

  /** The names of the types 1, 2 and so on. */
  public ReportOptions names(List<String> typeNames) {
    names = List.copyOf(typeNames);
    return this;
  }

  /** The seed of the random designs that the page compares with, which is otherwise 0. */
  public ReportOptions seed(long value) {
    seed = value;
    return this;
  }

  /** Also saves each plot as an SVG file in this folder, which is made if it is missing. */
  public ReportOptions plots(Path folder) {
    plots = folder;
    return this;
  }
}
