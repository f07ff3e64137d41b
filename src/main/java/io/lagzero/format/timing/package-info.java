/**
 * Timing files, with one class a format. Start at {@code InputReader}. A format reads {@code RunEvents} and writes a
 * {@code Timeline}, and neither is on a grid: only {@code Grid} turns events into a design.
 */
@Internal
package io.lagzero.format.timing;

import io.lagzero.design.Internal;
