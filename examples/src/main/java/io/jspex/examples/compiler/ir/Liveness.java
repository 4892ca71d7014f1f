package io.jspex.examples.compiler.ir;

import java.util.BitSet;
import java.util.List;

/** Which variables may still be read, at each block's edges. */
public final class Liveness {
  private final BitSet[] atStart;

  public Liveness(Routine routine) {
    List<Block> blocks = routine.blocks();
    atStart = new BitSet[blocks.size()];
    BitSet[] assigned = new BitSet[blocks.size()];
    for (Block block : blocks) {
      BitSet read = new BitSet();
      assigned[block.index] = new BitSet();
      addRead(block.result, read);
      for (int i = block.instructions.size() - 1; i >= 0; i--) {
        Instruction instruction = block.instructions.get(i);
        stepBack(instruction, read);
        if (instruction.target() != Instruction.NO_TARGET) {
          assigned[block.index].set(instruction.target());
        }
      }
      atStart[block.index] = read;
    }
    BitSet pending = new BitSet();
    pending.set(0, blocks.size());
    while (!pending.isEmpty()) {
      Block block = blocks.get(pending.length() - 1);
      pending.clear(block.index);
      BitSet added = afterExit(block);
      added.andNot(assigned[block.index]);
      added.andNot(atStart[block.index]);
      if (!added.isEmpty()) {
        atStart[block.index].or(added);
        block.predecessors.forEach(predecessor -> pending.set(predecessor.index));
      }
    }
  }

  /** The caller must not change the set. */
  public BitSet atStart(Block block) {
    return atStart[block.index];
  }

  /** A new set, without what only the block's exit reads. */
  public BitSet afterExit(Block block) {
    BitSet live = new BitSet();
    block.successors.forEach(successor -> live.or(atStart[successor.index]));
    return live;
  }

  /** A new set, for the point after the block's last instruction. */
  public BitSet beforeExit(Block block) {
    BitSet live = afterExit(block);
    addRead(block.result, live);
    return live;
  }

  /** Turns the set for the point after an instruction into that for the point before it. */
  public static void stepBack(Instruction instruction, BitSet live) {
    if (instruction.target() != Instruction.NO_TARGET) {
      live.clear(instruction.target());
    }
    for (Operand operand : instruction.operands()) {
      addRead(operand, live);
    }
  }

  private static void addRead(Operand operand, BitSet live) {
    if (!operand.isConstant()) {
      live.set(operand.value());
    }
  }
}
