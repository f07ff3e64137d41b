/** What each plot of a page shows, and its caption. Start at {@code SequencePlot}. */
@Internal
package io.lagzero.report.plot;

import io.lagzero.design.Internal;
