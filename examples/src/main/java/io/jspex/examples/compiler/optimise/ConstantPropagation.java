package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Liveness;
import io.jspex.examples.compiler.ir.Operand;
import io.jspex.examples.compiler.ir.Routine;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds variables that are constant on every path, following only the edges that can be taken. */
final class ConstantPropagation {
  /** For each block that is reached, by index, the constants at its start. */
  private final Map<Integer, Map<Integer, Operand>> atStart = new TreeMap<>();

  private final TreeSet<Integer> pending = new TreeSet<>();
  private final Liveness liveness;

  private ConstantPropagation(Routine routine) {
    liveness = new Liveness(routine);
  }

  static void run(Routine routine) {
    ConstantPropagation analysis = new ConstantPropagation(routine);
    analysis.flowInto(routine.entry, Map.of());
    while (!analysis.pending.isEmpty()) {
      analysis.visit(routine.blocks().get(analysis.pending.first()));
    }
    analysis.atStart.forEach((index, known) -> rewrite(routine.blocks().get(index), known));
    JumpOptimiser.run(routine);
  }

  private void visit(Block block) {
    pending.remove(block.index);
    Map<Integer, Operand> known = new HashMap<>(atStart.getOrDefault(block.index, Map.of()));
    block.instructions.forEach(instruction -> step(instruction, known));
    for (Block successor : block.successorsGiven(valueOf(block.result, known))) {
      flowInto(successor, known);
    }
  }

  private void flowInto(Block block, Map<Integer, Operand> arriving) {
    Map<Integer, Operand> known = atStart.get(block.index);
    if (known == null) {
      known = new HashMap<>(arriving);
      known.keySet().removeIf(variable -> !liveness.atStart(block).get(variable));
      atStart.put(block.index, known);
      pending.add(block.index);
    } else if (known.entrySet().retainAll(arriving.entrySet())) {
      pending.add(block.index);
    }
  }

  private static void rewrite(Block block, Map<Integer, Operand> known) {
    block.instructions.replaceAll(instruction -> step(instruction, known));
    block.result = valueOf(block.result, known);
  }

  /** Notes what the instruction does to the constants, and returns its simplest form. */
  private static Instruction step(Instruction instruction, Map<Integer, Operand> known) {
    Instruction simplest =
        Algebra.simplify(
            instruction.rewritten(instruction.target(), operand -> valueOf(operand, known)));
    if (simplest instanceof Instruction.Copy copy && copy.source().isConstant()) {
      known.put(copy.target(), copy.source());
    } else {
      known.remove(simplest.target());
    }
    return simplest;
  }

  private static Operand valueOf(Operand operand, Map<Integer, Operand> known) {
    return operand.isConstant() ? operand : known.getOrDefault(operand.value(), operand);
  }
}
