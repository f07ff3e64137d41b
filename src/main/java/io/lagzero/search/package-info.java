/**
 * What all searches share. Start at {@link io.lagzero.search.Monitor}, which watches a search and may stop it. Each
 * search has a package below this one, and {@code sweep} runs those that are cut into numbered work units.
 */
package io.lagzero.search;
