@Internal
package io.lagzero.engine.dense;

import io.lagzero.design.Internal;
