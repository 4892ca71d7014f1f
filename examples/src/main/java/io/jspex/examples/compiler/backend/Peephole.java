package io.jspex.examples.compiler.backend;

import io.jspex.examples.compiler.backend.Op.Opcode;
import io.jspex.examples.compiler.syntax.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Tidies neighbouring instructions. */
final class Peephole {
  private final Deque<Op> kept = new ArrayDeque<>();

  private Peephole() {}

  static List<Op> improve(List<Op> code) {
    Peephole peephole = new Peephole();
    code.forEach(peephole::add);
    return new ArrayList<>(peephole.kept);
  }

  private void add(Op op) {
    Op last = kept.peekLast();
    if (last != null
        && op.opcode() == Opcode.RELOAD
        && last.opcode() == Opcode.SPILL
        && op.number() == last.number()) {
      add(Op.move(op.target(), last.right()));
      return;
    }
    if (last != null && op.opcode() == Opcode.LABEL && last.isJump()) {
      avoidJump(op.number());
    }
    boolean movesToItself =
        op.opcode() == Opcode.IMMEDIATE
            && op.operator() == Operator.ADD
            && op.number() == 0
            && op.target() == op.left();
    if (!movesToItself) {
      kept.add(op);
    }
  }

  /** Drops the jump before a label if it goes there, or if a branch only skips it. */
  private void avoidJump(int label) {
    Op jump = kept.removeLast();
    if (jump.number() == label) {
      return;
    }
    Op branch = kept.getLast();
    Operator opposite = branch.operator().negated();
    if (branch.opcode() == Opcode.BRANCH && branch.number() == label && opposite != null) {
      kept.removeLast();
      kept.add(
          new Op(Opcode.BRANCH, opposite, Op.ZERO, branch.left(), branch.right(), jump.number()));
    } else {
      kept.add(jump);
    }
  }
}
