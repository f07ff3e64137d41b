@Internal
package io.lagzero.format.export;

import io.lagzero.design.Internal;
