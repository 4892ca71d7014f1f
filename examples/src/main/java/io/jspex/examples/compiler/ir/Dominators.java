package io.jspex.examples.compiler.ir;

import java.util.Arrays;
import java.util.List;

/** The tree of dominators, by Cooper, Harvey and Kennedy's iteration over reverse postorder. */
final class Dominators {
  private static final int UNKNOWN = -1;

  private final int[] parent;

  Dominators(Routine routine) {
    List<Block> blocks = routine.blocks();
    parent = new int[blocks.size()];
    Arrays.fill(parent, 1, parent.length, UNKNOWN);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Block block : blocks.subList(1, blocks.size())) {
        int common = UNKNOWN;
        for (Block predecessor : block.predecessors) {
          if (parent[predecessor.index] != UNKNOWN) {
            common =
                common == UNKNOWN ? predecessor.index : commonAncestor(common, predecessor.index);
          }
        }
        changed |= parent[block.index] != common;
        parent[block.index] = common;
      }
    }
  }

  boolean dominates(Block above, Block below) {
    return above.index <= below.index && commonAncestor(above.index, below.index) == above.index;
  }

  private int commonAncestor(int a, int b) {
    while (a != b) {
      if (a > b) {
        a = parent[a];
      } else {
        b = parent[b];
      }
    }
    return a;
  }
}
