@Internal
package io.lagzero.workflow.diagnostics;

import io.lagzero.design.Internal;
