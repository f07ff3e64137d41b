@Internal
package io.lagzero.search.local.general;

import io.lagzero.design.Internal;
