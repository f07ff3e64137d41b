@Internal
package io.lagzero.theory.exact;

import io.lagzero.design.Internal;
