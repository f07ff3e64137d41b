@Internal
package io.lagzero.cli.option;

import io.lagzero.design.Internal;
