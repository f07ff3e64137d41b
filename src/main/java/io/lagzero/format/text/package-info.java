@Internal
package io.lagzero.format.text;

import io.lagzero.design.Internal;
