/**
 * What the library's calls return. Start at {@link io.lagzero.result.Result}, a list of scored designs, and then read
 * {@link io.lagzero.result.ResultFile}, which is a result as a file claims it.
 */
package io.lagzero.result;
