@Internal
package io.lagzero.search.random;

import io.lagzero.design.Internal;
