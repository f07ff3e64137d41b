/**
 * What an experimenter asks for, and what is planned for it. Start at {@link io.lagzero.experiment.plan.Protocol},
 * which {@code ProtocolReader} reads from an experiment file. {@code Timetable} restates it in steps of the grid,
 * {@code PlanRules} checks a schedule against it, and {@code search.anneal} finds the schedule.
 */
package io.lagzero.experiment.plan;
