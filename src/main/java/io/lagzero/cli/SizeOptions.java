package io.lagzero.cli;

import picocli.CommandLine.Option;

/** One N and one K, both required. */
final class SizeOptions {
  @Option(names = "-n", required = true, paramLabel = "N", description = "The number of time points.")
  int n;

  @Option(names = "-k", required = true, paramLabel = "K", description = "The number of HRF heights.")
  int k;
}
