/** The HTML page. Start at {@link io.lagzero.report.Report}, which lays out the sentences and the plots. */
package io.lagzero.report;
