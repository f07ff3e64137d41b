/** What commands print and write. Start at {@code OutputOptions}; {@code Interruption} handles Ctrl-C. */
@Internal
package io.lagzero.cli.output;

import io.lagzero.design.Internal;
