@Internal
package io.lagzero.search.local.criterion;

import io.lagzero.design.Internal;
