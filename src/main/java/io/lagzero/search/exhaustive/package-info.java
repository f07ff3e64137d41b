@Internal
package io.lagzero.search.exhaustive;

import io.lagzero.design.Internal;
