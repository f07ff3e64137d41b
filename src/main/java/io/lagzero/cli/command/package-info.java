@Internal
package io.lagzero.cli.command;

import io.lagzero.design.Internal;
