/** Rechecks the claims of a result file. Start at {@code Verifier}, which runs one class of checks for each kind. */
@Internal
package io.lagzero.workflow.verify;

import io.lagzero.design.Internal;
