/**
 * Sweeps on Spark. Start at {@link SparkSweepExecutor}, the driver's side; {@code SparkUnits} is an executor's.
 */
@Internal
package io.lagzero.cluster;

import io.lagzero.design.Internal;
