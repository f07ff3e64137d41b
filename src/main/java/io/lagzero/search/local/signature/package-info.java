/**
 * The search for a design with a target signature. Start at {@code SignatureSearch}, which draws {@code Subproblem}s
 * and solves them by {@code ResidualWalk}s. {@code SignaturePortfolio} chooses its targets and methods.
 */
@Internal
package io.lagzero.search.local.signature;

import io.lagzero.design.Internal;
