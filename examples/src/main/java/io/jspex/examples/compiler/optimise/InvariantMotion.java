package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Liveness;
import io.jspex.examples.compiler.ir.NaturalLoop;
import io.jspex.examples.compiler.ir.Routine;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;

/**
 * Moves what a loop computes alike in every turn to a new block before it. Nothing moved can trap.
 */
final class InvariantMotion {
  private final List<Block> body;
  private final BitSet liveOnEntry;
  private final Map<Integer, Integer> assignments = new HashMap<>();
  private final Set<Integer> storedArrays = new HashSet<>();
  private boolean calls;

  private InvariantMotion(List<Block> body, BitSet liveOnEntry) {
    this.body = body;
    this.liveOnEntry = liveOnEntry;
    for (Block block : body) {
      for (Instruction instruction : block.instructions) {
        assignments.merge(instruction.target(), 1, Integer::sum);
        calls |= instruction instanceof Instruction.Call;
        if (instruction instanceof Instruction.Store store) {
          storedArrays.add(store.base());
        }
      }
    }
  }

  static void run(Routine routine) {
    // A new block outdates the analyses, so each success starts them again.
    while (improveOneLoop(routine)) {
      routine.reorder();
    }
  }

  private static boolean improveOneLoop(Routine routine) {
    List<NaturalLoop> loops = NaturalLoop.findAll(routine);
    if (loops.isEmpty()) {
      return false;
    }
    Liveness liveness = new Liveness(routine);
    for (NaturalLoop loop : loops) {
      List<Block> body = loop.body().stream().mapToObj(routine.blocks()::get).toList();
      Block before = new InvariantMotion(body, liveness.atStart(loop.header())).extract();
      if (!before.instructions.isEmpty()) {
        before.jumpTo(loop.header());
        for (Block predecessor : loop.header().predecessors) {
          if (!loop.body().get(predecessor.index)) {
            Collections.replaceAll(predecessor.successors, loop.header(), before);
          }
        }
        return true;
      }
    }
    return false;
  }

  private Block extract() {
    Block before = new Block();
    for (Block block : body) {
      ListIterator<Instruction> cursor = block.instructions.listIterator();
      while (cursor.hasNext()) {
        Instruction instruction = cursor.next();
        if (canMove(instruction)) {
          cursor.remove();
          assignments.remove(instruction.target());
          before.instructions.add(instruction);
        }
      }
    }
    return before;
  }

  private boolean canMove(Instruction instruction) {
    if (instruction.hasEffect()
        || (instruction instanceof Instruction.Load load
            && (calls || storedArrays.contains(load.base())))) {
      return false;
    }
    return assignments.getOrDefault(instruction.target(), 0) == 1
        && !liveOnEntry.get(instruction.target())
        && instruction.operands().stream()
            .allMatch(operand -> operand.isConstant() || !assignments.containsKey(operand.value()));
  }
}
