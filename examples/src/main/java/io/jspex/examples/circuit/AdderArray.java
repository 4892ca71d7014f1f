package io.jspex.examples.circuit;

import java.util.List;
import java.util.stream.Stream;

/**
 * Generates independent 16-bit carry-select adders. Each has the inputs a, b and a carry, and the
 * outputs sum and carry, low bit first. Every four-bit block after the first adds once for each
 * possible carry, and the real carry then selects.
 */
public final class AdderArray {
  /** Keeps the array within {@link Circuit#MAX_NETS}. */
  public static final int MAX_ADDERS = 10_000;

  static final int BITS = 16;
  private static final int BLOCK_BITS = 4;

  private final CircuitBuilder builder = new CircuitBuilder();

  private AdderArray() {}

  public static Circuit generate(int adders) {
    AdderArray array = new AdderArray();
    for (int i = 0; i < adders; i++) {
      array.adder();
    }
    if (array.builder.number().isPresent()) {
      throw new AssertionError("an adder has a loop");
    }
    return array.builder.build();
  }

  private void adder() {
    List<Net> a = Stream.generate(this::input).limit(BITS).toList();
    List<Net> b = Stream.generate(this::input).limit(BITS).toList();
    Net carry = input();
    for (int bit = 0; bit < BLOCK_BITS; bit++) {
      Net propagate = gate(GateKind.XOR, a.get(bit), b.get(bit));
      builder.output(gate(GateKind.XOR, propagate, carry));
      carry = carryOut(gate(GateKind.AND, a.get(bit), b.get(bit)), propagate, carry);
    }
    for (int low = BLOCK_BITS; low < BITS; low += BLOCK_BITS) {
      carry =
          selectBlock(a.subList(low, low + BLOCK_BITS), b.subList(low, low + BLOCK_BITS), carry);
    }
    builder.output(carry);
  }

  /** Puts out the block's sum, and returns its carry. */
  private Net selectBlock(List<Net> a, List<Net> b, Net carry) {
    Net noCarry = gate(GateKind.NOT, carry);
    builder.output(gate(GateKind.XOR, gate(GateKind.XOR, a.get(0), b.get(0)), carry));
    Net carryIfLow = gate(GateKind.AND, a.get(0), b.get(0));
    Net carryIfHigh = gate(GateKind.OR, a.get(0), b.get(0));
    for (int bit = 1; bit < BLOCK_BITS; bit++) {
      Net propagate = gate(GateKind.XOR, a.get(bit), b.get(bit));
      Net generate = gate(GateKind.AND, a.get(bit), b.get(bit));
      Net sumIfLow = gate(GateKind.XOR, propagate, carryIfLow);
      Net sumIfHigh = gate(GateKind.XOR, propagate, carryIfHigh);
      builder.output(
          gate(
              GateKind.OR,
              gate(GateKind.AND, sumIfLow, noCarry),
              gate(GateKind.AND, sumIfHigh, carry)));
      carryIfLow = carryOut(generate, propagate, carryIfLow);
      carryIfHigh = carryOut(generate, propagate, carryIfHigh);
    }
    return carryOut(carryIfLow, carryIfHigh, carry);
  }

  private Net carryOut(Net generate, Net propagate, Net carry) {
    return gate(GateKind.OR, generate, gate(GateKind.AND, propagate, carry));
  }

  private Net input() {
    Net net = new Net("");
    builder.input(net);
    return net;
  }

  private Net gate(GateKind kind, Net... pins) {
    // Roughly the stages of CMOS logic in each gate.
    int delay =
        switch (kind) {
          case NOT -> 1;
          case XOR -> 3;
          default -> 2;
        };
    Net net = new Net("");
    builder.gate(net, kind, delay, List.of(pins));
    return net;
  }
}
