@Internal
package io.lagzero.search.local;

import io.lagzero.design.Internal;
