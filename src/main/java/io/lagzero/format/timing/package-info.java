@Internal
package io.lagzero.format.timing;

import io.lagzero.design.Internal;
