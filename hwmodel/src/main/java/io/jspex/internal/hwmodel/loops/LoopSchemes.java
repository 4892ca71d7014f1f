package io.jspex.internal.hwmodel.loops;

import io.jspex.internal.hwmodel.loops.gpu.GpuTags;
import io.jspex.internal.hwmodel.loops.gpu.GpuTls;
import io.jspex.internal.hwmodel.loops.gpu.GpuValuePrediction;
import io.jspex.internal.hwmodel.loops.selective.SelectiveSpeculation;
import io.jspex.internal.hwmodel.loops.stm.OrderedStm;
import io.jspex.internal.hwmodel.loops.superthreaded.Superthreaded;
import io.jspex.internal.hwmodel.loops.tls.Tls;
import io.jspex.internal.hwmodel.machine.Chip;

/** The schemes by the names that settings use. */
final class LoopSchemes {
  private LoopSchemes() {}

  static LoopScheme create(Chip chip) {
    return switch (chip.settings.choice("loops.scheme")) {
      case "serial" -> new SerialScheme();
      case "ordered-stm" -> new OrderedStm(chip);
      case "superthreaded" -> new Superthreaded(chip);
      case "selective" -> new SelectiveSpeculation(chip);
      case "gpu-tls" -> new GpuTls(chip);
      case "gpu-values" -> new GpuValuePrediction(chip);
      case "gpu-tags" -> new GpuTags(chip);
      default -> new Tls(chip);
    };
  }
}
