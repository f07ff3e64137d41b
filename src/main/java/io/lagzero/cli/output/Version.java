package io.lagzero.cli.output;

import picocli.CommandLine;

/** The release, from the jar's manifest. */
public final class Version implements CommandLine.IVersionProvider {
  @Override
  public String[] getVersion() {
    String version = Version.class.getPackage().getImplementationVersion();
    return new String[] {"lagzero " + (version == null ? "(not packaged)" : version)};
  }
}
