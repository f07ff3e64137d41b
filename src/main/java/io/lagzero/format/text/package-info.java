/**
 * From bytes to lines, cells and tables, whatever they mean. Start at {@code Source}, which opens a file, and go on to
 * {@code TextFile} and {@code Table}. Workbooks and JSON arrays are turned into lines too.
 */
@Internal
package io.lagzero.format.text;

import io.lagzero.design.Internal;
