package io.jspex.examples.compiler.backend;

import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Liveness;
import io.jspex.examples.compiler.ir.NaturalLoop;
import io.jspex.examples.compiler.ir.Operand;
import io.jspex.examples.compiler.ir.Routine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which variables are live at once, which are copied to each other, and how much each is used. */
final class Interference {
  private static final int TURNS_PER_LOOP = 8;

  /** One variable in the graph. */
  static final class Vertex {
    final int variable;
    final List<Vertex> neighbours = new ArrayList<>();
    final List<Vertex> copies = new ArrayList<>();
    private final BitSet isNeighbour = new BitSet();

    /** Reads and writes, weighted by the loops around them. */
    long uses;

    private Vertex(int variable) {
      this.variable = variable;
    }
  }

  private final Map<Integer, Vertex> vertices = new LinkedHashMap<>();

  Interference(Routine routine, Liveness liveness) {
    long[] weights = new long[routine.blocks().size()];
    Arrays.fill(weights, 1);
    for (NaturalLoop loop : NaturalLoop.findAll(routine)) {
      loop.body().stream().forEach(index -> weights[index] *= TURNS_PER_LOOP);
    }
    BitSet parameters = liveness.atStart(routine.entry);
    parameters.stream().forEach(parameter -> separate(vertex(parameter), parameters));
    for (Block block : routine.blocks()) {
      addBlock(block, liveness.beforeExit(block), weights[block.index]);
    }
  }

  List<Vertex> vertices() {
    return new ArrayList<>(vertices.values());
  }

  private void addBlock(Block block, BitSet live, long weight) {
    countUse(block.result, weight);
    for (int i = block.instructions.size() - 1; i >= 0; i--) {
      Instruction instruction = block.instructions.get(i);
      if (instruction.target() != Instruction.NO_TARGET) {
        Vertex target = vertex(instruction.target());
        target.uses += weight;
        separate(target, live);
        if (instruction instanceof Instruction.Copy copy && !copy.source().isConstant()) {
          Vertex source = vertex(copy.source().value());
          target.copies.add(source);
          source.copies.add(target);
        }
      }
      instruction.operands().forEach(operand -> countUse(operand, weight));
      Liveness.stepBack(instruction, live);
    }
  }

  private void countUse(Operand operand, long weight) {
    if (!operand.isConstant()) {
      vertex(operand.value()).uses += weight;
    }
  }

  private void separate(Vertex vertex, BitSet live) {
    for (int other = live.nextSetBit(0); other >= 0; other = live.nextSetBit(other + 1)) {
      if (other != vertex.variable && !vertex.isNeighbour.get(other)) {
        Vertex neighbour = vertex(other);
        vertex.isNeighbour.set(other);
        vertex.neighbours.add(neighbour);
        neighbour.isNeighbour.set(vertex.variable);
        neighbour.neighbours.add(vertex);
      }
    }
  }

  private Vertex vertex(int variable) {
    return vertices.computeIfAbsent(variable, Vertex::new);
  }
}
