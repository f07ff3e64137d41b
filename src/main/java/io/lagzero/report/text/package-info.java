/** The sentences that the terminal and the page share. Start at {@code ShownDesign}, then {@code ProblemText}. */
@Internal
package io.lagzero.report.text;

import io.lagzero.design.Internal;
