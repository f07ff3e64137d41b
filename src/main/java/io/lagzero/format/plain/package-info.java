/**
 * Files of bare values. Start at {@code DataLines}, which sets the titles apart, and go on to {@code PlainFormat},
 * which reads sequences of symbols.
 */
@Internal
package io.lagzero.format.plain;

import io.lagzero.design.Internal;
