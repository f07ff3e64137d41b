@Internal
package io.lagzero.report.svg;

import io.lagzero.design.Internal;
