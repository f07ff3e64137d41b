@Internal
package io.lagzero.screen.circulant;

import io.lagzero.design.Internal;
