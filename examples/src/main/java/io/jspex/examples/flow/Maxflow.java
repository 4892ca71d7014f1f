package io.jspex.examples.flow;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;

/**
 * Push-relabel as ordered tasks, after "Chronos: Efficient Speculative Parallelism for
 * Accelerators" (Abeydeera and Sanchez, 2020). A task touches one node and the arcs that leave it.
 * Discharging a node takes a task for each access to a neighbour, and is atomic because those tasks
 * have a range of timestamps to themselves.
 *
 * <p>The paper leaves open how ranges are chosen, and how heights are kept accurate: see {@link
 * Timetable}. Excess that cannot reach the sink stays where it is, which leaves the value
 * unchanged.
 */
final class Maxflow {
  /** One node's state to a 64-byte line. */
  private static final int STRIDE = 8;

  private static final int EXCESS = 0;
  private static final int HEIGHT = 1;

  /** The start of the last epoch whose search reached the node. */
  private static final int MEASURED_IN = 2;

  /** During a discharge, the lowest height yet seen beyond an arc with room left. */
  private static final int LOWEST_NEIGHBOUR = 3;

  private static int[] first = {};
  private static int[] target = {};
  private static int[] reverse = {};
  private static long[] residual = {};
  private static long[] state = {};
  private static int source;
  private static int sink;

  /** The height of a node that has no way to the sink. */
  private static int cutOff;

  @SuppressWarnings("NullAway.Init")
  private static Timetable timetable;

  private Maxflow() {}

  static void load(Network network) {
    first = network.first;
    target = network.target;
    reverse = network.reverse;
    residual = network.residual;
    source = network.source;
    sink = network.sink;
    cutOff = network.nodes;
    timetable = new Timetable(network);
    state = new long[network.nodes * STRIDE];
    for (int node = 0; node < network.nodes; node++) {
      state[node * STRIDE + MEASURED_IN] = -1;
    }
  }

  static void solve() {
    Tasks.run(
        () -> {
          flood(0, source);
          startSearch(1, sink);
        });
  }

  @Task
  static void flood(long timestamp, @Hint int node) {
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      if (residual[arc] > 0) {
        send(timestamp, arc, residual[arc]);
      }
    }
  }

  @Task
  static void discharge(long timestamp, @Hint int node) {
    if (heightOf(node, timestamp) == cutOff) {
      return;
    }
    state[node * STRIDE + LOWEST_NEIGHBOUR] = cutOff;
    long step = timestamp + 1;
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      if (residual[arc] > 0) {
        readHeight(step++, target[arc], node, arc);
      }
    }
    relabel(step, node);
  }

  @Task
  static void readHeight(long timestamp, @Hint int neighbour, int asker, int arc) {
    push(timestamp, asker, arc, heightOf(neighbour, timestamp));
  }

  @Task
  static void push(long timestamp, @Hint int node, int arc, int neighbourHeight) {
    int base = node * STRIDE;
    long excess = state[base + EXCESS];
    if (excess == 0) {
      return;
    }
    if (neighbourHeight < state[base + HEIGHT]) {
      long amount = Math.min(excess, residual[arc]);
      state[base + EXCESS] = excess - amount;
      send(timestamp, arc, amount);
    } else if (neighbourHeight < state[base + LOWEST_NEIGHBOUR]) {
      state[base + LOWEST_NEIGHBOUR] = neighbourHeight;
    }
  }

  private static void send(long timestamp, int arc, long amount) {
    residual[arc] -= amount;
    receive(timestamp, target[arc], reverse[arc], amount);
  }

  @Task
  static void receive(long timestamp, @Hint int node, int arcBack, long amount) {
    residual[arcBack] += amount;
    long excess = state[node * STRIDE + EXCESS];
    state[node * STRIDE + EXCESS] = excess + amount;
    if (excess == 0 && node != sink) {
      activate(timestamp, node);
    }
  }

  @Task
  static void relabel(long timestamp, @Hint int node) {
    int base = node * STRIDE;
    if (state[base + EXCESS] == 0) {
      return;
    }
    long height = Math.min(cutOff, state[base + LOWEST_NEIGHBOUR] + 1);
    state[base + HEIGHT] = height;
    if (height < cutOff) {
      activate(timestamp, node);
    }
  }

  /**
   * Only work that crosses into an epoch asks for its search, so the searches end with the work.
   */
  private static void activate(long now, int node) {
    long round = timetable.nextRound(now);
    long epoch = timetable.epochStart(round);
    if (epoch > now) {
      startSearch(epoch + 1, sink);
    }
    discharge(timetable.rangeOf(node, round), node);
  }

  @Task
  static void startSearch(long timestamp, @Hint int node) {
    measure(timestamp, node);
  }

  @Task
  static void reach(long timestamp, @Hint int node, int arcTowardsSink) {
    if (residual[arcTowardsSink] > 0) {
      measure(timestamp, node);
    }
  }

  /** Global relabelling: the first visit of an epoch's search gives the distance to the sink. */
  private static void measure(long timestamp, int node) {
    int base = node * STRIDE;
    long epoch = timetable.epochStart(timestamp);
    if (state[base + MEASURED_IN] == epoch) {
      return;
    }
    state[base + MEASURED_IN] = epoch;
    state[base + HEIGHT] = timestamp - epoch - 1;
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      reach(timestamp + 1, target[arc], reverse[arc]);
    }
  }

  private static int heightOf(int node, long timestamp) {
    int base = node * STRIDE;
    boolean reached = state[base + MEASURED_IN] == timetable.epochStart(timestamp);
    return reached ? (int) state[base + HEIGHT] : cutOff;
  }
}
