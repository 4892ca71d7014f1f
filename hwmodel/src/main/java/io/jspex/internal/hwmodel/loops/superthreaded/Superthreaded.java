package io.jspex.internal.hwmodel.loops.superthreaded;

import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.machine.Chip;

public final class Superthreaded implements LoopScheme {
  public Superthreaded(Chip chip) {}

  @Override
  public void run(LoopRun run) {
    throw new UnsupportedOperationException();
  }
}
