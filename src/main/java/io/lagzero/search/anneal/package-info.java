/**
 * The search for plans, by simulated annealing. Start at {@code Planner}, which shares out the time and has the
 * reference score what is found. An {@code Annealer} cools several {@code Chain}s. A chain changes a {@code Schedule}
 * by {@code ScheduleMoves}, and follows the criterion through {@code RunInformation} and {@code PlanObjective}.
 */
@Internal
package io.lagzero.search.anneal;

import io.lagzero.design.Internal;
