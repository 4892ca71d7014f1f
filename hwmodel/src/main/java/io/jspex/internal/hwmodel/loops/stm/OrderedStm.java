package io.jspex.internal.hwmodel.loops.stm;

import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.machine.Chip;

public final class OrderedStm implements LoopScheme {
  public OrderedStm(Chip chip) {}

  @Override
  public void run(LoopRun run) {
    throw new UnsupportedOperationException();
  }
}
