package io.lagzero.cli.option;

import picocli.CommandLine.Option;

/** One N and one K, both required. */
public final class SizeOptions {
  @Option(names = "-n", required = true, paramLabel = "N", description = "The number of time points.")
  public int n;

  @Option(names = "-k", required = true, paramLabel = "K", description = "The number of HRF heights.")
  public int k;
}
