@Internal
package io.lagzero.result.json;

import io.lagzero.design.Internal;
