package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.OpSink;

/** A scheme that runs on a {@link Gpu}, whose lanes are the cores that are booked. */
abstract class GpuScheme implements LoopScheme {
  final Gpu gpu;

  GpuScheme(Chip chip) {
    gpu = new Gpu(chip);
  }

  @Override
  public final int cores(Chip chip) {
    return gpu.cores();
  }

  @Override
  public final OpSink aroundSerial(OpSink core) {
    return gpu.sequentialHost.watching(core);
  }
}
