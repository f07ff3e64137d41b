/**
 * OpenCL devices, through Aparapi. Start at {@link OpenClDevices}, which finds them; {@code OpenClQueue} launches.
 */
@Internal
package io.lagzero.engine.opencl;

import io.lagzero.design.Internal;
