/**
 * One class for each command, which {@code Main} finds by its name. A command parses, calls {@code Lagzero} and prints.
 * Start at {@code DesignCommand}.
 */
@Internal
package io.lagzero.cli.command;

import io.lagzero.design.Internal;
