@Internal
package io.lagzero.result.file;

import io.lagzero.design.Internal;
