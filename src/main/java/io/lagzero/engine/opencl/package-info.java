/**
 * OpenCL devices, through Aparapi. Start at {@link OpenClDevices}, which finds them; {@code OpenClQueue} launches.
 *
 * <p>Aparapi cannot keep memory on a device, so the buffers are made through the driver, in a context that is shared
 * with Aparapi. That ties this package to aparapi-jni 1.4.3.
 */
@Internal
package io.lagzero.engine.opencl;

import io.lagzero.design.Internal;
