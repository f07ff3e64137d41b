@Internal
package io.lagzero.engine.opencl;

import io.lagzero.design.Internal;
