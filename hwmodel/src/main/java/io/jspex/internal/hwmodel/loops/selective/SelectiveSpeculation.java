package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.machine.Chip;

public final class SelectiveSpeculation implements LoopScheme {
  public SelectiveSpeculation(Chip chip) {}

  @Override
  public void run(LoopRun run) {
    throw new UnsupportedOperationException();
  }
}
