/**
 * Designs in other programs' files. Start at {@link io.lagzero.format.DesignReader} to read them, and at
 * {@link io.lagzero.format.Export} to write them.
 */
package io.lagzero.format;
