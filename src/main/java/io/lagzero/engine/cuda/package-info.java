@Internal
package io.lagzero.engine.cuda;

import io.lagzero.design.Internal;
