/**
 * NVIDIA GPUs, through JCuda. Start at {@link CudaDevices}, which finds them, and {@code CudaQueue}, which launches.
 */
@Internal
package io.lagzero.engine.cuda;

import io.lagzero.design.Internal;
