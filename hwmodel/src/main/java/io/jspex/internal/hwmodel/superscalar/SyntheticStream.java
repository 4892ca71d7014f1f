package io.jspex.internal.hwmodel.superscalar;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import io.jspex.internal.hwmodel.settings.Settings;

/** What the formulas assume: independent branches, all taken, to targets that are spread evenly. */
record SyntheticStream(long length, double branchShare, long codeSlots, long seed) {
  static SyntheticStream of(Settings settings) {
    return new SyntheticStream(
        settings.number("superscalar.length"),
        settings.fraction("superscalar.branch_share"),
        settings.bytes("superscalar.code_size") / INSTRUCTION_BYTES,
        settings.number("seed"));
  }

  void sendTo(CoreStream stream) {
    Dice dice = new Dice(seed, -1);
    long address = 0;
    for (long i = 0; i < length; i++) {
      stream.add(address, INSTRUCTION_BYTES, true);
      if (dice.comesUp(branchShare)) {
        stream.branch(address, 0, true);
        address = dice.below(codeSlots) * INSTRUCTION_BYTES;
      } else {
        address += INSTRUCTION_BYTES;
      }
    }
  }
}
