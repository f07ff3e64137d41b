package io.lagzero.format.text;

import io.lagzero.format.ReadOptions;
import io.lagzero.format.TimingFormat;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The values of {@link ReadOptions}, which explains each. What is null was not set. */
public record ReadSettings(@Nullable BigDecimal tr, @Nullable Integer n, @Nullable Integer censor,
    @Nullable TimingFormat format, boolean plain, boolean packbits, ReadOptions.@Nullable Layout layout,
    ReadOptions.@Nullable Signs signs, ReadOptions.@Nullable Durations durations, ReadOptions.@Nullable Unit unit,
    ReadOptions.@Nullable Mark decimal, @Nullable Charset encoding, @Nullable String typeColumn,
    @Nullable String onsetColumn, @Nullable String durationColumn, @Nullable String sheet, @Nullable String events,
    int skip, boolean snap, boolean ignorePrescan, boolean ignoreWeights, boolean onsetsOptional) {
  /** The column that holds the symbols, where the file is a plain table. */
  public @Nullable String symbolColumn() {
    return format != null || "none".equalsIgnoreCase(typeColumn) ? null : typeColumn;
  }
}
