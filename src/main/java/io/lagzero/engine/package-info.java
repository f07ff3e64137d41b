/**
 * Runs work on CPUs and devices. Start at {@link Task}, which is work in numbered units, and {@link Backend}, which
 * makes a {@link WorkerPool} for it. A new kind of device implements {@link Device}.
 */
@Internal
package io.lagzero.engine;

import io.lagzero.design.Internal;
