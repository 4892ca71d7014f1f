package io.jspex.examples.compiler.backend;

import io.jspex.examples.compiler.ir.Liveness;
import io.jspex.examples.compiler.ir.Routine;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;

/** Gives each variable a register or a slot in the frame, by Briggs's optimistic colouring. */
final class RegisterAllocation {
  /** These two carry constants and spilled variables to and from an instruction. */
  static final int LEFT_SCRATCH = 1;

  static final int RIGHT_SCRATCH = 2;

  private static final int FIRST_FREE = 3;
  private static final int COLOURS = Op.REGISTERS - FIRST_FREE;

  /** By variable; {@link Op#ZERO} if it has none. */
  private final int[] registers;

  private final Map<Integer, Integer> slots = new HashMap<>();

  RegisterAllocation(Routine routine, Liveness liveness) {
    registers = new int[routine.variables()];
    for (int parameter = 0; parameter < routine.parameters; parameter++) {
      slots.put(parameter, parameter);
    }
    colouringOrder(new Interference(routine, liveness).vertices()).forEach(this::colour);
  }

  /** Takes the graph apart, easy vertices first, and returns them in the opposite order. */
  private Deque<Interference.Vertex> colouringOrder(List<Interference.Vertex> vertices) {
    int[] degrees = new int[registers.length];
    Deque<Interference.Vertex> easy = new ArrayDeque<>();
    PriorityQueue<Interference.Vertex> crowded =
        new PriorityQueue<>(
            Comparator.comparingDouble(vertex -> (double) vertex.uses / vertex.neighbours.size()));
    for (Interference.Vertex vertex : vertices) {
      degrees[vertex.variable] = vertex.neighbours.size();
      (degrees[vertex.variable] < COLOURS ? easy : crowded).add(vertex);
    }
    Deque<Interference.Vertex> order = new ArrayDeque<>();
    while (order.size() < vertices.size()) {
      Interference.Vertex removed = easy.isEmpty() ? crowded.remove() : easy.remove();
      order.push(removed);
      for (Interference.Vertex neighbour : removed.neighbours) {
        if (degrees[neighbour.variable]-- == COLOURS && crowded.remove(neighbour)) {
          easy.add(neighbour);
        }
      }
    }
    return order;
  }

  private void colour(Interference.Vertex vertex) {
    BitSet free = new BitSet();
    free.set(FIRST_FREE, Op.REGISTERS);
    vertex.neighbours.forEach(neighbour -> free.clear(registers[neighbour.variable]));
    if (free.isEmpty()) {
      slots.putIfAbsent(vertex.variable, slots.size());
      return;
    }
    // Sharing a register with a copy's other end makes the copy vanish.
    registers[vertex.variable] =
        vertex.copies.stream()
            .mapToInt(partner -> registers[partner.variable])
            .filter(free::get)
            .findFirst()
            .orElse(free.nextSetBit(0));
  }

  boolean isSpilled(int variable) {
    return registers[variable] == Op.ZERO;
  }

  int registerOf(int variable) {
    return registers[variable];
  }

  int slotOf(int variable) {
    return Objects.requireNonNull(slots.get(variable));
  }

  int frameSlots() {
    return slots.size();
  }
}
