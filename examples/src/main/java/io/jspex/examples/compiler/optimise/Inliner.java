package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Operand;
import io.jspex.examples.compiler.ir.Routine;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Replaces calls of short routines with copies of their code. */
final class Inliner {
  private static final int MAX_SIZE = 16;

  private Inliner() {}

  static void run(Routine routine, List<Routine> earlier) {
    for (Block block : routine.blocks()) {
      // Going backwards leaves the instructions that are still to be seen in this block.
      for (int i = block.instructions.size() - 1; i >= 0; i--) {
        if (block.instructions.get(i) instanceof Instruction.Call call
            && call.function() < earlier.size()
            && earlier.get(call.function()).size() <= MAX_SIZE) {
          Block after = cutOut(block, i);
          Routine callee = earlier.get(call.function());
          int offset = routine.addVariables(callee.variables());
          for (int parameter = 0; parameter < callee.parameters; parameter++) {
            block.instructions.add(
                new Instruction.Copy(offset + parameter, call.operands().get(parameter)));
          }
          block.jumpTo(copy(callee, offset, call.target(), after));
        }
      }
    }
    routine.reorder();
  }

  /** Removes an instruction, and moves all that follows it to a new block. */
  private static Block cutOut(Block block, int position) {
    Block after = new Block();
    List<Instruction> tail = block.instructions.subList(position, block.instructions.size());
    after.instructions.addAll(tail.subList(1, tail.size()));
    after.endWith(block.result, block.successors);
    tail.clear();
    return after;
  }

  /** Returns the copy's entry. Its variables are numbered from {@code offset}. */
  private static Block copy(Routine callee, int offset, int resultTarget, Block after) {
    UnaryOperator<Operand> renumber =
        operand -> operand.isConstant() ? operand : Operand.variable(offset + operand.value());
    List<Block> copies = Stream.generate(Block::new).limit(callee.blocks().size()).toList();
    for (Block original : callee.blocks()) {
      Block copy = copies.get(original.index);
      for (Instruction instruction : original.instructions) {
        copy.instructions.add(instruction.rewritten(offset + instruction.target(), renumber));
      }
      Operand result = renumber.apply(original.result);
      if (original.successors.isEmpty()) {
        copy.instructions.add(new Instruction.Copy(resultTarget, result));
        copy.jumpTo(after);
      } else {
        copy.endWith(
            result, original.successors.stream().map(next -> copies.get(next.index)).toList());
      }
    }
    return copies.get(0);
  }
}
