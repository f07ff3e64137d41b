@Internal
package io.lagzero.search.sweep;

import io.lagzero.design.Internal;
