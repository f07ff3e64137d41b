@Internal
package io.lagzero.screen.scanner;

import io.lagzero.design.Internal;
