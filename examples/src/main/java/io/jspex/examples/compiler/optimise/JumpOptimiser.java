package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Routine;
import java.util.BitSet;

/**
 * Settles branches that have one outcome, skips empty blocks, and joins blocks that form a chain.
 */
final class JumpOptimiser {
  /** Bounds the search, since an empty loop has no end. */
  private static final int MAX_SKIPPED = 8;

  private JumpOptimiser() {}

  static void run(Routine routine) {
    routine.blocks().forEach(JumpOptimiser::settle);
    for (Block block : routine.blocks()) {
      block.successors.replaceAll(JumpOptimiser::destination);
      settle(block);
    }
    routine.reorder();
    BitSet absorbed = new BitSet();
    for (Block block : routine.blocks()) {
      while (!absorbed.get(block.index) && startsChain(block)) {
        Block next = block.successors.get(0);
        absorbed.set(next.index);
        block.instructions.addAll(next.instructions);
        block.endWith(next.result, next.successors);
      }
    }
    routine.reorder();
  }

  private static void settle(Block block) {
    if (block.branches()
        && (block.result.isConstant() || block.successors.get(0) == block.successors.get(1))) {
      block.jumpTo(block.successorsGiven(block.result).get(0));
    }
  }

  private static Block destination(Block block) {
    for (int i = 0;
        i < MAX_SKIPPED && block.instructions.isEmpty() && block.successors.size() == 1;
        i++) {
      block = block.successors.get(0);
    }
    return block;
  }

  /** Whether the block always goes on to one that nothing else reaches. */
  private static boolean startsChain(Block block) {
    return block.successors.size() == 1 && block.successors.get(0).predecessors.size() == 1;
  }
}
