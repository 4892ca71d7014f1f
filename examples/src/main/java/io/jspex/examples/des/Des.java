package io.jspex.examples.des;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.examples.circuit.Circuit;
import io.jspex.examples.circuit.Stimulus;

/**
 * Gate-level simulation as ordered tasks, after "A Scalable Architecture for Ordered Parallelism"
 * (Jeffrey, Subramanian, Yan, Emer and Sanchez, 2015): a task for each toggle at a gate's input.
 *
 * <p>Tasks with equal timestamps run in any order, so simulated time t has two. At 2t, toggles add
 * to their gate's count of high pins, which commutes. At 2t + 1, each gate that was toggled looks
 * at the total, once. A net therefore changes at most once at any time, and neither the waveforms
 * nor the number of tasks depend on the order. Driving the output from the toggle itself would send
 * out pulses of no width, which multiply at every level of a circuit such as a multiplier.
 */
final class Des {
  /** One word of state to a 64-byte line, so that different gates do not conflict. */
  private static final int STRIDE = 16;

  // A net's state: its value, whether an evaluation is queued, and above these its high pins.
  private static final int VALUE = 1;
  private static final int QUEUED = 2;
  private static final int PIN_SHIFT = 2;
  private static final int HIGH_PIN = 1 << PIN_SHIFT;

  private static int[] state = {};
  private static int[] firstFanout = {};
  private static int[] fanout = {};
  private static int[] delay = {};
  private static int[] firstTruth = {};
  private static byte[] truth = {};
  private static int[] firstChange = {};
  private static long[] changeTime = {};

  private Des() {}

  /** Every net starts low, and every gate is due to be evaluated at time 0. */
  static void load(Circuit circuit, Stimulus stimulus) {
    firstFanout = circuit.firstFanout;
    fanout = circuit.fanout;
    delay = circuit.delay;
    firstTruth = circuit.firstTruth;
    truth = circuit.truth;
    firstChange = stimulus.first;
    changeTime = stimulus.time;
    state = new int[circuit.nets() * STRIDE];
    for (int gate = circuit.inputs; gate < circuit.nets(); gate++) {
      state[gate * STRIDE] = QUEUED;
    }
  }

  static void simulate() {
    Tasks.run(Des::start);
  }

  static int valueOf(int net) {
    return state[net * STRIDE] & VALUE;
  }

  private static void start() {
    int inputs = firstChange.length - 1;
    for (int input = 0; input < inputs; input++) {
      int change = firstChange[input];
      if (change < firstChange[input + 1]) {
        flipInput(2 * changeTime[change], input, change);
      }
    }
    for (int gate = inputs; gate < delay.length; gate++) {
      evaluate(1, gate);
    }
  }

  /** Each change enqueues the input's next, so a long stimulus does not flood the queues. */
  @Task
  static void flipInput(long timestamp, @Hint int input, int change) {
    int value = state[input * STRIDE] ^ VALUE;
    state[input * STRIDE] = value;
    if (change + 1 < firstChange[input + 1]) {
      flipInput(2 * changeTime[change + 1], input, change + 1);
    }
    drive(timestamp, input, value);
  }

  @Task
  static void toggle(long timestamp, @Hint int gate, int step) {
    int before = state[gate * STRIDE];
    state[gate * STRIDE] = (before + step) | QUEUED;
    if ((before & QUEUED) == 0) {
      evaluate(timestamp + 1, gate);
    }
  }

  @Task
  static void evaluate(long timestamp, @Hint int gate) {
    int before = state[gate * STRIDE];
    int value = truth[firstTruth[gate] + (before >> PIN_SHIFT)];
    state[gate * STRIDE] = (before & ~(QUEUED | VALUE)) | value;
    if (value != (before & VALUE)) {
      drive(timestamp - 1 + 2L * delay[gate], gate, value);
    }
  }

  private static void drive(long timestamp, int net, int value) {
    int step = value == 0 ? -HIGH_PIN : HIGH_PIN;
    int end = firstFanout[net + 1];
    for (int pin = firstFanout[net]; pin < end; pin++) {
      toggle(timestamp, fanout[pin], step);
    }
  }
}
