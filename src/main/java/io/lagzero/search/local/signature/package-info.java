@Internal
package io.lagzero.search.local.signature;

import io.lagzero.design.Internal;
