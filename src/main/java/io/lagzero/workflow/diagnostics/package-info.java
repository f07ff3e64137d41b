/**
 * Checks and measures back ends. Start at {@link io.lagzero.workflow.diagnostics.Diagnostics}.
 */
package io.lagzero.workflow.diagnostics;
