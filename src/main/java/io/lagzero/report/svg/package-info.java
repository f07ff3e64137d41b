/** Drawing, which knows nothing of designs. Start at {@code Plot}, then {@code Chart}; {@code Markup} escapes. */
@Internal
package io.lagzero.report.svg;

import io.lagzero.design.Internal;
