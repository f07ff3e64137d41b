@Internal
package io.lagzero.search.exhaustive.layout;

import io.lagzero.design.Internal;
