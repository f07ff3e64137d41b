@Internal
package io.lagzero.result.sweep;

import io.lagzero.design.Internal;
