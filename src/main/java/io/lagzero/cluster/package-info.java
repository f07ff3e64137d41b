@Internal
package io.lagzero.cluster;

import io.lagzero.design.Internal;
