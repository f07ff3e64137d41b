package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.workflow.diagnostics.Diagnostics;
import picocli.CommandLine.Command;

/** {@code lagzero devices}. */
@Command(name = "devices", description = "List the back ends and devices, and why any is unusable.",
    footer = {"", "Example:", "  lagzero devices"})
final class DevicesCommand extends DiagnosticCommand {
  @Override
  public void run() {
    Diagnostics machine = Lagzero.diagnostics();
    sayDevices(machine.devices());
    say("", "--backend auto takes " + machine.automatic() + ".");
    printJson(json -> json.writeStringField("auto", machine.automatic()), machine.devices(), device -> json -> {});
  }
}
