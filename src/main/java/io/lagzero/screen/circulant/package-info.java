/**
 * The screen of the hrf and contrast models, which works on signatures. Start at {@link SurvivorScorer}, which takes
 * designs through the stages of docs/methods/screening.md. {@link CirculantScreen} feeds it the host's designs, and the
 * two workers feed it {@link RandomCandidates}. On a device, {@link DeviceScreen} goes before it. On a CPU, a
 * {@link BlockFilter} goes first, and discards nearly all of them in vector lanes. {@link BlockFilters} chooses
 * between those that use the Vector API, which have "Tile" in their names, and those in plain loops.
 */
@Internal
package io.lagzero.screen.circulant;

import io.lagzero.design.Internal;
