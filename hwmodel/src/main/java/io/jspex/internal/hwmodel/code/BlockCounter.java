package io.jspex.internal.hwmodel.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts how often each described instruction runs, for a {@link BlockProfile}. */
public final class BlockCounter {
  /** The name under which the opcode mix lists the steps of intrinsics. */
  private static final String INTRINSIC = "(intrinsic)";

  private final CodeMap code;

  /** How much more often each instruction has run than the one before it. */
  private long[] differences = new long[1 << 10];

  private long intrinsicSteps;

  public BlockCounter(CodeMap code) {
    this.code = code;
  }

  public void run(long address, int count) {
    int first = code.require(address, count);
    if (first != CodeMap.NONE) {
      if (first + count >= differences.length) {
        differences = Arrays.copyOf(differences, 2 * (first + count));
      }
      differences[first]++;
      differences[first + count]--;
    }
  }

  public void intrinsicStep() {
    intrinsicSteps++;
  }

  public void reset() {
    Arrays.fill(differences, 0);
    intrinsicSteps = 0;
  }

  private long[] executions(long scale) {
    long[] counts = Arrays.copyOf(differences, code.instructions());
    long sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += counts[i];
      counts[i] = sum * scale;
    }
    return counts;
  }

  /** A block counts each time that it is entered, and each count stands for {@code scale}. */
  public BlockProfile profile(long scale) {
    long[] counts = executions(scale);
    List<BlockProfile.Block> blocks = new ArrayList<>();
    for (int block = 0; block < code.blocks(); block++) {
      int leader = code.leader(block);
      List<String> opcodes = new ArrayList<>();
      for (int i = 0; i < code.length(block); i++) {
        opcodes.add(Opcodes.name(code.opcode(leader + i)));
      }
      blocks.add(
          new BlockProfile.Block(code.address(block), code.method(block), opcodes, counts[leader]));
    }
    return new BlockProfile(blocks);
  }

  /** Executions by opcode. Unlike the profile's mix, this adds up to all instructions. */
  public Map<String, Long> mix(long scale) {
    long[] counts = executions(scale);
    Map<String, Long> mix = new HashMap<>(Map.of(INTRINSIC, intrinsicSteps * scale));
    for (int i = 0; i < counts.length; i++) {
      mix.merge(Opcodes.name(code.opcode(i)), counts[i], Long::sum);
    }
    return BlockProfile.mostFirst(mix);
  }
}
