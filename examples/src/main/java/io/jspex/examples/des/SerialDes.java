package io.jspex.examples.des;

import io.jspex.examples.circuit.Circuit;
import io.jspex.examples.circuit.Stimulus;
import io.jspex.examples.collect.MinHeap;

/**
 * The plain simulator, with the same waveforms as {@link Des}. Its heap holds one event for each
 * change of a net, not one for each pin that the net feeds.
 */
final class SerialDes {
  private final Circuit circuit;
  private final Stimulus stimulus;

  /** By time; an event is twice the net plus its new value. */
  private final MinHeap events = new MinHeap();

  private final int[] nextChange;
  private final int[] highPins;
  private final byte[] values;
  private final boolean[] isDue;
  private final int[] due;
  private int dueCount;

  SerialDes(Circuit circuit, Stimulus stimulus) {
    this.circuit = circuit;
    this.stimulus = stimulus;
    nextChange = stimulus.first.clone();
    highPins = new int[circuit.nets()];
    values = new byte[circuit.nets()];
    isDue = new boolean[circuit.nets()];
    due = new int[circuit.nets()];
  }

  void simulate() {
    for (int input = 0; input < circuit.inputs; input++) {
      scheduleInput(input, 1);
    }
    for (int gate = circuit.inputs; gate < circuit.nets(); gate++) {
      isDue[gate] = true;
      due[dueCount++] = gate;
    }
    step(0);
    while (!events.isEmpty()) {
      step(events.minKey());
    }
  }

  int valueOf(int net) {
    return values[net];
  }

  private void step(long now) {
    while (!events.isEmpty() && events.minKey() == now) {
      int event = events.removeMin();
      deliver(event >> 1, event & 1);
    }
    for (int i = 0; i < dueCount; i++) {
      int gate = due[i];
      isDue[gate] = false;
      byte value = circuit.truth[circuit.firstTruth[gate] + highPins[gate]];
      if (value != values[gate]) {
        values[gate] = value;
        events.add(now + circuit.delay[gate], 2 * gate + value);
      }
    }
    dueCount = 0;
  }

  private void deliver(int net, int value) {
    if (net < circuit.inputs) {
      values[net] = (byte) value;
      scheduleInput(net, 1 - value);
    }
    int[] fanout = circuit.fanout;
    int end = circuit.firstFanout[net + 1];
    for (int pin = circuit.firstFanout[net]; pin < end; pin++) {
      int gate = fanout[pin];
      highPins[gate] += 2 * value - 1;
      if (!isDue[gate]) {
        isDue[gate] = true;
        due[dueCount++] = gate;
      }
    }
  }

  private void scheduleInput(int input, int value) {
    if (nextChange[input] < stimulus.first[input + 1]) {
      events.add(stimulus.time[nextChange[input]++], 2 * input + value);
    }
  }
}
