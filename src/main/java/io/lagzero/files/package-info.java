/**
 * Scores, verifies, exports and reports the designs of files, by joining the readers and the page with the workflows.
 * Start at {@link io.lagzero.files.DesignFiles}, which each of those calls of {@code Lagzero} takes.
 */
package io.lagzero.files;
