/**
 * What a design is scored by. Start at {@link io.lagzero.criteria.Problem}, which joins a {@code Model} and a
 * {@code Criterion}; each says what the searches and theory may assume of it. {@link io.lagzero.criteria.Reference}
 * builds information matrices from their definitions, and shares no arithmetic with the fast paths.
 */
package io.lagzero.criteria;
