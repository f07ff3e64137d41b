@Internal
package io.lagzero.engine;

import io.lagzero.design.Internal;
