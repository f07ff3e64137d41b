package io.lagzero.screen;

import io.lagzero.criteria.Criterion;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import io.lagzero.numeric.BoundedCache;
import io.lagzero.theory.exact.RankedMatrix;

/**
 * Ranks designs without rests by their signature, exactly as the reference would, for any number of threads. At a small
 * K a great many designs share the best signatures, so it remembers those that it has ranked.
 */
@Internal
public final class SignatureScorer {
  private static final int USUAL_CAPACITY = 1 << 12;

  private final Criterion criterion;
  private final BoundedCache<Signature, RankedMatrix> cache;

  public SignatureScorer(Criterion criterion) {
    this(criterion, USUAL_CAPACITY);
  }

  /** A scorer that remembers up to so many signatures. */
  public SignatureScorer(Criterion criterion, int capacity) {
    this.criterion = criterion;
    this.cache = new BoundedCache<>(capacity);
  }

  public RankedMatrix score(Signature signature) {
    return cache.get(signature, each -> RankedMatrix.of(each, criterion.rank(SignatureSpectrum.of(each))));
  }
}
