package io.jspex.examples.compiler.ir;

import java.util.ArrayList;
import java.util.List;

/**
 * Instructions that run in a row. With no successor the block returns {@link #result}; with two it
 * goes to the first if that is not 0.
 */
public final class Block {
  public final List<Instruction> instructions = new ArrayList<>();
  public final List<Block> successors = new ArrayList<>();
  public Operand result = Operand.ZERO;

  /** As of the last {@link Routine#reorder}, like {@link #index}. */
  public final List<Block> predecessors = new ArrayList<>();

  public int index;

  /** The number of the last walk over the routine that came here. */
  int visit;

  public void endWith(Operand newResult, List<Block> targets) {
    result = newResult;
    successors.clear();
    successors.addAll(targets);
  }

  public void jumpTo(Block target) {
    endWith(Operand.ZERO, List.of(target));
  }

  public boolean branches() {
    return successors.size() == 2;
  }

  /** The successors that can follow, if the block's result is {@code known}. */
  public List<Block> successorsGiven(Operand known) {
    return branches() && known.isConstant()
        ? List.of(successors.get(known.value() != 0 ? 0 : 1))
        : successors;
  }
}
