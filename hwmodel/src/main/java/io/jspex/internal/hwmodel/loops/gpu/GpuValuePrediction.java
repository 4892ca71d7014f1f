package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.machine.Chip;

public final class GpuValuePrediction implements LoopScheme {
  public GpuValuePrediction(Chip chip) {}

  @Override
  public void run(LoopRun run) {
    throw new UnsupportedOperationException();
  }
}
