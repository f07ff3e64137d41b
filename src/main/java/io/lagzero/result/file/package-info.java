/** Safe writing: {@code AtomicFile} writes all or nothing, and {@code FileGuard} keeps outputs off inputs. */
@Internal
package io.lagzero.result.file;

import io.lagzero.design.Internal;
