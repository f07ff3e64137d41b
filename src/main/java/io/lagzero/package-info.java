/**
 * The library. Start at {@link io.lagzero.Lagzero}, which does all that the command line does. {@link io.lagzero.Sizes}
 * turns ranges and scan times into problems, and {@link io.lagzero.SearchOptions} says how a search runs.
 */
package io.lagzero;
