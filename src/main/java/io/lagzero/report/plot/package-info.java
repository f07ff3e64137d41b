@Internal
package io.lagzero.report.plot;

import io.lagzero.design.Internal;
