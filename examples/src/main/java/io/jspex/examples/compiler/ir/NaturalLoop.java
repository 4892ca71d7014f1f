package io.jspex.examples.compiler.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Blocks, by index, that can be entered only through their header and that lead back to it. */
public record NaturalLoop(Block header, BitSet body) {
  /** Inner loops come before those around them. */
  public static List<NaturalLoop> findAll(Routine routine) {
    Dominators dominators = new Dominators(routine);
    List<NaturalLoop> loops = new ArrayList<>();
    for (Block header : routine.blocks()) {
      List<Block> latches =
          header.predecessors.stream()
              .filter(block -> dominators.dominates(header, block))
              .toList();
      if (!latches.isEmpty()) {
        loops.add(new NaturalLoop(header, blocksBetween(header, latches)));
      }
    }
    loops.sort(Comparator.comparingInt(loop -> loop.body.cardinality()));
    return loops;
  }

  private static BitSet blocksBetween(Block header, List<Block> latches) {
    BitSet body = new BitSet();
    body.set(header.index);
    Deque<Block> pending = new ArrayDeque<>(latches);
    while (!pending.isEmpty()) {
      Block block = pending.remove();
      if (!body.get(block.index)) {
        body.set(block.index);
        pending.addAll(block.predecessors);
      }
    }
    return body;
  }
}
