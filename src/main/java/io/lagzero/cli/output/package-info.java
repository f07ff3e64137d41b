@Internal
package io.lagzero.cli.output;

import io.lagzero.design.Internal;
