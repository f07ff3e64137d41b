@Internal
package io.lagzero.search.exhaustive.bound;

import io.lagzero.design.Internal;
