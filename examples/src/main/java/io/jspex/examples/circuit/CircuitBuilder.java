package io.jspex.examples.circuit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects inputs, gates and outputs in any order, and lays them out as a {@link Circuit}. */
final class CircuitBuilder {
  private final List<Net> inputs = new ArrayList<>();
  private final List<Net> gates = new ArrayList<>();
  private final List<Net> outputs = new ArrayList<>();
  private final List<Net> ordered = new ArrayList<>();

  void input(Net net) {
    inputs.add(net);
  }

  void output(Net net) {
    outputs.add(net);
  }

  void gate(Net net, GateKind kind, int delay, List<Net> pins) {
    net.kind = kind;
    net.delay = delay;
    net.pins = pins;
    net.unnumberedPins = pins.size();
    pins.forEach(pin -> pin.readers.add(net));
    gates.add(net);
  }

  /**
   * Numbers the nets in dependency order. Call it once, when every net has a driver.
   *
   * @return a net on a combinational loop, if there is a loop
   */
  Optional<Net> number() {
    ordered.addAll(inputs);
    for (int number = 0; number < ordered.size(); number++) {
      Net net = ordered.get(number);
      net.number = number;
      for (Net reader : net.readers) {
        if (--reader.unnumberedPins == 0) {
          ordered.add(reader);
        }
      }
    }
    return gates.stream()
        .filter(gate -> gate.number < 0)
        .findFirst()
        .map(CircuitBuilder::loopBehind);
  }

  /** A gate left without a number reads another such gate, so walking back must come round. */
  private static Net loopBehind(Net stuck) {
    Set<Net> seen = new HashSet<>();
    Net net = stuck;
    while (seen.add(net)) {
      net = net.pins.stream().filter(pin -> pin.number < 0).findFirst().orElseThrow();
    }
    return net;
  }

  /** Lays out the nets that {@link #number} has ordered. */
  Circuit build() {
    int nets = ordered.size();
    int pins = gates.stream().mapToInt(gate -> gate.pins.size()).sum();
    int[] firstFanout = new int[nets + 1];
    int[] fanout = new int[pins];
    int[] delay = new int[nets];
    int[] firstTruth = new int[nets];
    byte[] truth = new byte[pins + nets];
    int nextFanout = 0;
    int nextTruth = 0;
    for (Net net : ordered) {
      for (Net reader : net.readers) {
        fanout[nextFanout++] = reader.number;
      }
      firstFanout[net.number + 1] = nextFanout;
      delay[net.number] = net.delay;
      firstTruth[net.number] = nextTruth;
      for (int high = 0; high <= net.pins.size(); high++) {
        truth[nextTruth++] = (byte) net.kind.output(high, net.pins.size());
      }
    }
    int[] outputNets = outputs.stream().mapToInt(net -> net.number).toArray();
    return new Circuit(inputs.size(), outputNets, firstFanout, fanout, delay, firstTruth, truth);
  }
}
