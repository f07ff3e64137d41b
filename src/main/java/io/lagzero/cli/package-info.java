/**
 * The command line. Start at {@link io.lagzero.cli.Main}, which loads one class of {@code command}, guards its files,
 * and turns exceptions into messages and exit codes.
 */
package io.lagzero.cli;
