/** The JSON of results and checkpoints. Start at {@code ResultJson}; {@code FormatOne} migrates older files. */
@Internal
package io.lagzero.result.json;

import io.lagzero.design.Internal;
