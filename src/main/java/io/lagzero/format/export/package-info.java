/**
 * What the writers of all formats share: names, notes and the writing of all files or none. Start at {@code Timeline},
 * the trials that they write.
 */
@Internal
package io.lagzero.format.export;

import io.lagzero.design.Internal;
