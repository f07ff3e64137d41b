/** Batches of dense matrices on the CPU. Start at {@link CpuDense}, which also stands in where cuBLAS is missing. */
@Internal
package io.lagzero.engine.dense;

import io.lagzero.design.Internal;
