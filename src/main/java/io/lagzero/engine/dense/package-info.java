/** Batches of dense matrices on the CPU. Start at {@link CpuDense}. */
@Internal
package io.lagzero.engine.dense;

import io.lagzero.design.Internal;
