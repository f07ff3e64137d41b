@Internal
package io.lagzero.workflow.verify;

import io.lagzero.design.Internal;
