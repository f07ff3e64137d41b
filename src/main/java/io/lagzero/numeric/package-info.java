@Internal
package io.lagzero.numeric;

import io.lagzero.design.Internal;
