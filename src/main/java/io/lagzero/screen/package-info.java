/**
 * Finds the best of many designs while scoring few of them. A design is discarded only by a proof, of a kind that the
 * criterion allows. Start at {@link Screens}, which picks the screen of a model, and at {@link BestDesigns}, the list
 * that every search fills. Only {@link Signatures} is API.
 */
package io.lagzero.screen;
