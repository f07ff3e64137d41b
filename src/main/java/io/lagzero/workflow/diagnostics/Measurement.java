package io.lagzero.workflow.diagnostics;

/**
 * How a device did on a {@link Workload}.
 *
 * @param rate the workload's units a second
 * @param hostNanos the CPU time of Java's threads for each unit. However fast the device, a core feeds it no faster.
 * @param javaShare the part of the process's CPU time that those threads took, from 0 to 1. The rest is the driver's,
 *     and includes the kernels on a device that is a CPU.
 * @param medianLaunch the work items of the median launch, or 0 without one
 */
public record Measurement(double rate, double hostNanos, double javaShare, int medianLaunch) {}
