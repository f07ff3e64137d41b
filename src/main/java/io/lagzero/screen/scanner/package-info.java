/**
 * The screen of the scanner model, and the fast information matrix that its local search uses too. Start at
 * {@link ScannerScreen}, {@link ScannerDeviceScreen} and {@link ScannerGram}. docs/methods/scanner.md has the proofs.
 */
@Internal
package io.lagzero.screen.scanner;

import io.lagzero.design.Internal;
