/**
 * The model {@code events}: events in seconds, which may last, overlap and start between volumes. Start at
 * {@link io.lagzero.experiment.Experiment}. {@code EventsReference} gives its information matrix, and {@code Assessor}
 * turns that into an {@link io.lagzero.experiment.Assessment}. Noise, drift and contrasts are the scanner model's.
 */
package io.lagzero.experiment;
