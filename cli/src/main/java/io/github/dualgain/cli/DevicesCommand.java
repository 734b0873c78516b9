package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.DeviceText;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.model.Device;
import io.github.dualgain.loops.model.internal.DeviceLaw;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "devices",
    abbreviateSynopsis = true,
    description = "List the devices that --for takes, with their laws and settings.")
final class DevicesCommand implements Subcommand {
  @Override
  public void execute(Context context, Result result) {
    context.ignoreProblemOptions();
    List<JsonObject> all = new ArrayList<>();
    for (Device device : Device.builtIn()) {
      DeviceLaw law = new DeviceLaw(device.description());
      all.add(
          JsonObject.of("name", law.name())
              .with("law", DeviceText.describe(law))
              .with("settings", law.allNames())
              .with("sampleTime", law.has("sampleTime") ? law.number("sampleTime") : null)
              .with("confirmed", law.rules().size() == 1)
              .with("source", law.text("source")));
      result.say(law.name() + ": " + String.join(", ", law.allNames()));
      result.say("  " + DeviceText.describe(law) + ".");
      result.say("  From " + law.text("source") + ".");
    }
    result.put("devices", all);
    result.suggest("dualgain tune LOG --for NAME. docs/devices.md shows how to describe another.");
  }
}
