@Internal
package io.lagzero.format.plain;

import io.lagzero.design.Internal;
