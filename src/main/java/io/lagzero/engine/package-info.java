/**
 * Runs work on CPUs and devices. Start at {@link Task}, which is work in numbered units, and {@link Backend}, which
 * makes a {@link WorkerPool} for it. A new kind of device implements {@link Device}.
 *
 * <p>Every kernel has the same parameters ({@code LZ_KERNEL}): scalars, a fixed table, and three {@link DeviceBuffer}s,
 * which stay on the device between launches. A back end therefore knows no kernel, and a task no back end. A new kernel
 * needs a {@code testing.KernelCase}, which enrols it in the checks with Oclgrind and nvcc.
 *
 * <h2>Adding a back end</h2>
 * <ol>
 * <li>Implement {@link Device}, {@link DeviceQueue} and {@link DeviceBuffer} in a package under this one, as {@code
 *     opencl} does. Throw {@link DeviceException} for a failure, and its {@code OutOfMemory} where a smaller batch
 *     would help.
 * <li>If its language is neither OpenCL C nor CUDA, add a branch to kernels/portable.h.
 * <li>Name it in {@code Drivers.devices}, {@code Backend.open}, {@code Inventory} (in {@code take} and {@code of}) and
 *     the help in {@code BackendOptions}. For {@code auto} to choose it, name it also in {@code Drivers.hintsAtGpu} and
 *     {@code Backend.workingGpus}. {@code Drivers} takes any name that it does not know for OpenCL.
 * <li>Add it to {@code testing.Backends}. Every back-end test then holds it equal to the reference.
 * </ol>
 */
@Internal
package io.lagzero.engine;

import io.lagzero.design.Internal;
