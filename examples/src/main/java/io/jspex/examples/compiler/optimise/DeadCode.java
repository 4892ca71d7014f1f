package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Liveness;
import io.jspex.examples.compiler.ir.Routine;
import java.util.BitSet;
import java.util.ListIterator;

/** Removes instructions whose results are never read. */
final class DeadCode {
  private DeadCode() {}

  static void run(Routine routine) {
    Liveness liveness = new Liveness(routine);
    for (Block block : routine.blocks()) {
      BitSet live = liveness.beforeExit(block);
      ListIterator<Instruction> cursor = block.instructions.listIterator(block.instructions.size());
      while (cursor.hasPrevious()) {
        Instruction instruction = cursor.previous();
        if (isUseless(instruction, live)) {
          cursor.remove();
        } else {
          Liveness.stepBack(instruction, live);
        }
      }
    }
  }

  private static boolean isUseless(Instruction instruction, BitSet live) {
    if (instruction instanceof Instruction.Copy copy && copy.source().isVariable(copy.target())) {
      return true;
    }
    return !instruction.hasEffect() && !live.get(instruction.target());
  }
}
