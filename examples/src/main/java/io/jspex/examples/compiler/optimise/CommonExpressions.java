package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Operand;
import io.jspex.examples.compiler.ir.Routine;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Reuses what has been computed, loaded or stored, and sees through copies. Knowledge passes on to
 * blocks that have one predecessor.
 */
final class CommonExpressions {
  /** The most facts that are kept, which bounds the search for those that an assignment ends. */
  private static final int MAX_FACTS = 12;

  /** Instructions that would change nothing if they ran again now, the oldest first. */
  private final Deque<Instruction> facts;

  private CommonExpressions(Deque<Instruction> facts) {
    this.facts = facts;
  }

  static void run(Routine routine) {
    for (Block block : routine.blocks()) {
      if (block.predecessors.size() != 1) {
        new CommonExpressions(new ArrayDeque<>()).improve(block);
      }
    }
  }

  private void improve(Block block) {
    block.instructions.replaceAll(this::improve);
    block.result = original(block.result);
    for (Block successor : block.successors) {
      if (successor.predecessors.size() == 1) {
        new CommonExpressions(new ArrayDeque<>(facts)).improve(successor);
      }
    }
  }

  private Instruction improve(Instruction given) {
    Instruction instruction = Algebra.simplify(given.rewritten(given.target(), this::original));
    if (instruction instanceof Instruction.Compute outer
        && factAbout(outer.left()) instanceof Instruction.Compute inner) {
      instruction = Algebra.combine(inner, outer);
    }
    for (Instruction fact : facts) {
      Operand same = valueFrom(fact, instruction);
      if (same != null) {
        instruction = new Instruction.Copy(instruction.target(), same);
        break;
      }
    }
    learn(instruction);
    return instruction;
  }

  /**
   * What holds the instruction's value according to the fact, or null if the fact does not tell.
   */
  private static @Nullable Operand valueFrom(Instruction fact, Instruction instruction) {
    if (instruction instanceof Instruction.Compute wanted
        && fact instanceof Instruction.Compute done) {
      boolean same =
          done.operator() == wanted.operator()
              && done.left().equals(wanted.left())
              && done.right().equals(wanted.right());
      return same ? Operand.variable(done.target()) : null;
    }
    if (instruction instanceof Instruction.Load load
        && touchesArray(fact, load.base())
        && fact.operands().get(0).equals(load.index())) {
      return fact instanceof Instruction.Store store
          ? store.value()
          : Operand.variable(fact.target());
    }
    return null;
  }

  private void learn(Instruction instruction) {
    int target = instruction.target();
    if (instruction instanceof Instruction.Store store) {
      facts.removeIf(fact -> touchesArray(fact, store.base()));
    } else {
      facts.removeIf(fact -> fact.target() == target || reads(fact, target));
    }
    if (instruction instanceof Instruction.Call) {
      facts.removeIf(fact -> fact instanceof Instruction.Load || fact instanceof Instruction.Store);
    } else if (!reads(instruction, target)) {
      facts.add(instruction);
    }
    if (facts.size() > MAX_FACTS) {
      facts.remove();
    }
  }

  private static boolean touchesArray(Instruction fact, int base) {
    return (fact instanceof Instruction.Load load && load.base() == base)
        || (fact instanceof Instruction.Store store && store.base() == base);
  }

  private static boolean reads(Instruction instruction, int variable) {
    for (Operand operand : instruction.operands()) {
      if (operand.isVariable(variable)) {
        return true;
      }
    }
    return false;
  }

  private Operand original(Operand operand) {
    return factAbout(operand) instanceof Instruction.Copy copy ? copy.source() : operand;
  }

  private @Nullable Instruction factAbout(Operand operand) {
    if (!operand.isConstant()) {
      for (Instruction fact : facts) {
        if (fact.target() == operand.value()) {
          return fact;
        }
      }
    }
    return null;
  }
}
