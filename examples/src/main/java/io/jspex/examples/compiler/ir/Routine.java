package io.jspex.examples.compiler.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A function's code. Its parameters are its first variables, and nothing jumps to its entry. */
public final class Routine {
  public final int parameters;
  public final Block entry = new Block();
  private final List<Block> blocks = new ArrayList<>();
  private int variables;
  private int visits;

  Routine(int parameters) {
    this.parameters = parameters;
    variables = parameters;
  }

  /** Returns the number of the first. */
  public int addVariables(int count) {
    variables += count;
    return variables - count;
  }

  public int variables() {
    return variables;
  }

  /** The blocks that can be reached, in reverse postorder. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Counts each block's exit as one instruction. */
  public int size() {
    return blocks.stream().mapToInt(block -> block.instructions.size() + 1).sum();
  }

  /** Lists and numbers the blocks again, after a change to the edges. */
  public void reorder() {
    blocks.clear();
    visits++;
    addInPostorder(entry);
    Collections.reverse(blocks);
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      block.index = i;
      block.successors.forEach(successor -> successor.predecessors.add(block));
    }
  }

  private void addInPostorder(Block block) {
    block.visit = visits;
    block.predecessors.clear();
    // The last successor goes first, so that a branch's first ends up right behind it.
    for (int i = block.successors.size() - 1; i >= 0; i--) {
      if (block.successors.get(i).visit != visits) {
        addInPostorder(block.successors.get(i));
      }
    }
    blocks.add(block);
  }
}
