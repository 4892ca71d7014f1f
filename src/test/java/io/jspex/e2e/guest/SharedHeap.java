package io.jspex.e2e.guest;

import io.jspex.Tasks;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** The state that generated tasks share, and the steps that they take on it. */
public final class SharedHeap {
  public static final int MAX_TASKS = 64;
  private static final int SLOTS = 24;

  private static boolean staticFlag;
  private static byte staticByte;
  private static char staticChar;
  private static short staticShort;
  private static int staticInt;
  private static long staticLong;
  private static float staticFloat;
  private static double staticDouble;
  private static Node staticNode;

  private static class Node {
    boolean flag;
    byte b;
    char c;
    short s;
    int i;
    long l;
    float f;
    double d;
    Node next;
    final Node self = this;
    final int[][] grid = new int[2][2];

    Node(long value) {
      l = value;
    }

    @Override
    public String toString() {
      return Arrays.deepToString(new Object[] {flag, b, (int) c, s, i, l, f, d, grid})
          + (next == null ? "" : next.l);
    }
  }

  /** An inner class, so it also stores its outer object before {@code super()}. */
  private final class Leaker extends Node {
    Leaker(int slot, long value) {
      super(value);
      nodes[slot] = this;
      i = (int) longs[slot] + (nodes[slot] == this ? 1 : 0);
    }
  }

  final long[] results = new long[MAX_TASKS];
  private final Consumer<String> output;
  private final Node[] nodes = new Node[SLOTS];
  private final boolean[] flags = new boolean[SLOTS];
  private final byte[] bytes = new byte[SLOTS];
  private final char[] chars = new char[SLOTS];
  private final short[] shorts = new short[SLOTS];
  private final int[] ints = new int[SLOTS];
  private final long[] longs = new long[SLOTS];
  private final float[] floats = new float[SLOTS];
  private final double[] doubles = new double[SLOTS];
  private final LongSupplier[] lambdas = new LongSupplier[SLOTS];
  private final Map<Integer, Long> hashed = new HashMap<>();
  private final Map<Integer, Long> sorted = new TreeMap<>();
  private final ArrayDeque<Long> queue = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private final long[] sums = new long[SLOTS];

  SharedHeap(Consumer<String> output) {
    this.output = output;
    Arrays.setAll(nodes, Node::new);
    staticFlag = false;
    staticDouble = staticFloat = staticLong = staticInt = staticShort = staticByte = 0;
    staticChar = 0;
    staticNode = nodes[0];
  }

  /** Returns a value that depends on all that the step saw. */
  long perform(Step step, int operand, long value, long sharedTimestamp) {
    int slot = operand % SLOTS;
    int other = Math.floorMod(value, SLOTS);
    // No switch: its table's initialiser would make the first task irrevocable.
    if (step == Step.READ) {
      return longs[slot] + nodes[slot].l + sums[slot];
    } else if (step == Step.FIELDS) {
      return fields(nodes[slot], value);
    } else if (step == Step.STATICS) {
      return statics(slot, value);
    } else if (step == Step.ARRAYS) {
      return arrays(slot, other, value);
    } else if (step == Step.COPY) {
      System.arraycopy(bytes, slot / 2, bytes, other / 2, 11);
      System.arraycopy(nodes, slot / 2, nodes, other / 2, 2);
      return longs.clone()[slot];
    } else if (step == Step.PUBLISH) {
      return publish(slot, other, value);
    } else if (step == Step.FOLLOW) {
      Node node = nodes[slot];
      return node.next == null ? 0 : node.next.l++ + (node.next == nodes[other] ? 1 : 0);
    } else if (step == Step.HAND_TO_CHILD) {
      Node node = new Node(value);
      Tasks.enqueue(sharedTimestamp, t -> sums[slot] += node.l + (nodes[slot] == node ? 1 : 0));
      node.l += longs[other];
      nodes[slot] = node;
      return node.l;
    } else if (step == Step.MAP) {
      Map<Integer, Long> map = operand % 2 == 0 ? hashed : sorted;
      Long old = value % 4 == 0 ? map.remove(other) : map.put(other, value);
      return old == null ? map.size() : old;
    } else if (step == Step.QUEUE) {
      queue.add(value);
      return operand % 3 == 0 ? queue.remove() : queue.size();
    } else if (step == Step.TEXT) {
      return text.append(operand % 8 == 0 ? 'λ' : 'x').append(other).length();
    } else if (step == Step.CATCH) {
      return catches(slot, value);
    }
    return performControl(step, operand, value, sharedTimestamp);
  }

  private long performControl(Step step, int operand, long value, long sharedTimestamp) {
    int slot = operand % SLOTS;
    if (step == Step.COMMUTING_CHILDREN) {
      for (int child = 0; child < slot; child++) {
        int target = (slot + child * 9) % SLOTS;
        Tasks.enqueue(sharedTimestamp + 2 * (child % 3), t -> sums[target] += value);
      }
    } else if (step == Step.DELAY) {
      return Scenario.delay(operand * 3);
    } else if (step == Step.PRINT && value % 3 == 0) {
      output.accept("printed " + value);
    } else if (step == Step.THROW && (value + longs[slot]) % 16 == 0) {
      throw new IllegalStateException("at " + sharedTimestamp);
    } else if (step == Step.LEAK_THIS) {
      Node leaker = new Leaker(slot, value);
      return longs[SLOTS - 1 - slot] + (nodes[slot] == leaker ? leaker.i : -1);
    } else if (step == Step.SHARE_LAMBDA) {
      LongSupplier lambda = () -> value;
      Tasks.enqueue(sharedTimestamp, t -> sums[slot] += lambdas[slot] == lambda ? 1 : 1000);
      long seen = staticLong++ + longs[slot];
      lambdas[slot] = lambda;
      return seen;
    } else if (step == Step.SYNCHRONIZED) {
      ints[slot]++;
      return locked(slot, value);
    }
    return 0;
  }

  private synchronized long locked(int slot, long value) {
    synchronized (longs) {
      return longs[slot] = longs[slot] * 31 + value;
    }
  }

  private static long fields(Node node, long value) {
    node.flag ^= value % 2 == 0;
    node.b += (byte) value;
    node.c += (char) node.b;
    node.s -= (short) node.c;
    node.i += node.s;
    node.f = node.f / 2 + node.i;
    node.d = node.d / 2 - node.f;
    node.grid[node.flag ? 1 : 0][1] += node.i;
    return node.l += (long) node.d;
  }

  private long statics(int slot, long value) {
    staticFlag ^= value % 2 == 0;
    staticByte += (byte) value;
    staticChar += (char) staticByte;
    staticShort -= (short) staticChar;
    staticInt += staticShort;
    staticFloat = staticFloat / 2 + staticInt;
    staticDouble = staticDouble / 2 - staticFloat;
    staticNode = staticFlag ? nodes[slot] : staticNode;
    return staticLong += (long) staticDouble + staticNode.l;
  }

  private long arrays(int slot, int other, long value) {
    flags[slot] = !flags[other];
    bytes[slot] += (byte) value;
    chars[slot] += (char) bytes[other];
    shorts[slot] -= (short) chars[other];
    ints[slot] += shorts[other];
    floats[slot] = floats[other] / 2 + ints[other];
    doubles[slot] = doubles[other] / 2 - floats[slot];
    return longs[slot] += (long) doubles[other] + value;
  }

  private long publish(int slot, int other, long value) {
    Node node = new Node(value);
    node.next = nodes[other];
    node.grid[1][0] = slot;
    nodes[slot] = node;
    node.l += longs[other] + nodes[other].l;
    Node second = new Node(longs[slot]);
    second.i = ints[other];
    node.next = second;
    return node.l + (nodes[slot] == node.self ? 1 : 0) + (node.next == second.self ? 2 : 0);
  }

  private long catches(int slot, long value) {
    try {
      ints[slot]++;
      if (value % 5 == 0) {
        throw new IllegalArgumentException("chosen");
      }
      return nodes[slot].next.l / (longs[slot] % 3) + ints[(int) (value % 40)];
    } catch (IllegalArgumentException e) {
      return e.getMessage().length();
    } catch (Throwable t) {
      return shorts[slot]++;
    } finally {
      longs[slot] += 7;
    }
  }

  String contents() {
    Object[] parts = {
      results,
      nodes,
      flags,
      bytes,
      new String(chars).hashCode(),
      shorts,
      ints,
      longs,
      floats,
      doubles,
      hashed,
      sorted,
      queue,
      text.toString().hashCode(),
      sums,
      staticFlag,
      staticByte,
      (int) staticChar,
      staticShort,
      staticInt,
      staticLong,
      staticFloat,
      staticDouble,
      staticNode
    };
    return Arrays.deepToString(parts);
  }
}
