@Internal
package io.lagzero.report.text;

import io.lagzero.design.Internal;
