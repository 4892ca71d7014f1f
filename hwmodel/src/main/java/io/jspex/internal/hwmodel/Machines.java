package io.jspex.internal.hwmodel;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.machine.Machine;
import io.jspex.internal.hwmodel.machine.SerialMachine;
import io.jspex.internal.hwmodel.swarm.SwarmMachine;

/** Builds the machine that the settings name. */
public final class Machines {
  private Machines() {}

  public static Machine on(Chip chip) {
    String speculation = chip.settings.choice("speculation");
    return switch (speculation) {
      case "none" -> new SerialMachine(chip);
      case "swarm" -> new SwarmMachine(chip);
      default -> throw new IllegalArgumentException("no machine for " + speculation);
    };
  }
}
