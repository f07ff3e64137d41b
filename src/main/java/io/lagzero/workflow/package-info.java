/**
 * The jobs that join several searches, constructions or files, each behind a call of {@code Lagzero}. Start at
 * {@code Designer}.
 */
package io.lagzero.workflow;
