/**
 * Algebraic constructions, one a file. Start at {@link io.lagzero.family.Family}, which lists them; a {@code Recipe}
 * builds one member, and {@code Constructions} finds those that fit a problem.
 *
 * <p>GMW sequences are left out, since they have the lengths and the signature of m-sequences, and with a zero inserted
 * they lose to the search.
 *
 * <h2>Adding a family</h2>
 * <ol>
 * <li>Write a class like {@code Paley}, with {@code exists(n)} and {@code of(n)}.
 * <li>Add a constant to {@code Family}. The compiler then names each switch to complete, among them the decimations
 *     that give distinct members.
 * <li>{@code FamilyTest} runs on every constant, and expects six lengths or more. Give it the autocorrelations.
 * </ol>
 *
 * <p>Every command takes it from there. A verdict comes from a design's signature, never from its family.
 */
package io.lagzero.family;
