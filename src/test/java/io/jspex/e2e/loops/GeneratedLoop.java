package io.jspex.e2e.loops;

import io.jspex.Loops;
import io.jspex.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Runs loops that a plan describes, and prints what each leaves in the heap or throws. A plan is a
 * form, a trip count, the number of cells, and a number for each step of the body.
 */
public final class GeneratedLoop {
  /** What a step does. Those up to {@link #ARRAYS} touch only cells that their index names. */
  public static final int KINDS = 16;

  public static final int ARRAYS = 4;

  private static final class Node {
    long value;
    Node next;

    Node(long value, Node next) {
      this.value = value;
      this.next = next;
    }
  }

  private final int[] steps;
  private final Consumer<String> out;
  private final int[] ints;
  private final byte[] bytes;
  private final long[] results;
  private final List<Long> list = new ArrayList<>();
  private final Map<Integer, Long> map = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private Node head = new Node(1, null);
  private double real;

  private GeneratedLoop(int trips, int cells, int[] steps, Consumer<String> out) {
    this.steps = steps;
    this.out = out;
    ints = new int[cells];
    bytes = new byte[cells + 16];
    results = new long[trips];
  }

  public static void main(String[] plans) {
    for (String plan : plans) {
      run(plan, System.out::println);
    }
  }

  public static void run(String plan, Consumer<String> out) {
    String[] words = plan.split(":");
    int[] numbers = Arrays.stream(words, 1, words.length).mapToInt(Integer::parseInt).toArray();
    GeneratedLoop loop =
        new GeneratedLoop(
            numbers[0], numbers[1], Arrays.copyOfRange(numbers, 2, numbers.length), out);
    Regions.measure("plan", () -> loop.run(words[0]));
    out.accept(loop.heap());
  }

  private void run(String form) {
    int trips = results.length;
    long[] carried = new long[1 + trips % 5];
    try {
      switch (form) {
        case "each" -> Loops.forEach(0, trips, this::body);
        case "until" -> real += Loops.until(0, trips, i -> body(i) % 13 == 7);
        case "declared" -> real += Loops.until(0, trips, i -> declaring(i) % 29 == 7);
        default ->
            Loops.streams(
                carried,
                trips / carried.length,
                (stream, step, value) ->
                    value
                        + stream
                        + (body(step * carried.length + stream) % 5 == 0 ? carried[0] & 3 : 0));
      }
    } catch (RuntimeException e) {
      text.append(e.getClass().getName());
    }
    text.append(Arrays.toString(carried));
  }

  private int cellOf(int i, int step) {
    return (i * (1 + step / KINDS % 3) + step / KINDS) % ints.length;
  }

  private long declaring(int i) {
    Loops.launch(0);
    Loops.willWrite(results, i);
    for (int step : steps) {
      Object array = step % 4 < 2 ? ints : bytes;
      if (step % 2 == 0) {
        Loops.willRead(array, cellOf(i, step));
      } else {
        Loops.willWrite(array, cellOf(i, step));
      }
    }
    Loops.declared();
    return body(i);
  }

  private long body(int i) {
    long value = i;
    for (int step : steps) {
      value = perform(step % KINDS, i, cellOf(i, step), value) & Long.MAX_VALUE;
    }
    results[i] = value;
    return value;
  }

  private long perform(int kind, int i, int cell, long value) {
    switch (kind) {
      case 0 -> value = 31 * value + ints[cell];
      case 1 -> ints[cell] = (int) value + 1;
      case 2 -> value = 31 * value + bytes[cell] + 1000 / (value % 97 == 50 ? 0 : 1);
      case 3 -> bytes[cell] = (byte) (value + 1);
      case 4 -> value += ints[(int) (value % (ints.length + (value % 31 == 9 ? 5 : 0)))]++;
      case 5 -> System.arraycopy(bytes, cell, bytes, (int) (value % ints.length), 13);
      case 6 -> head = value % 3 == 0 ? new Node(value, head) : head;
      case 7 -> value += value % 41 == 3 ? head.next.next.value : head.value++;
      case 8 -> list.add(value);
      case 9 -> value += map.merge(cell, value, Long::sum);
      case 10 -> text.append(value % 10);
      case 11 -> real = real / 2 + value % 100;
      case 12 -> {
        if (value % 19 == 0) {
          out.accept("iteration " + i);
        }
      }
      case 13 -> Loops.forEach(0, 2, inner -> Loops.launch(ints[cell]++ & 3));
      case 14 -> {
        Loops.guess(ints, cell, value & 3);
        Loops.launch(cell % 3);
      }
      default -> value = spinUnlessInOrder(i, value);
    }
    return value;
  }

  /** An iteration that is fed the value which its predecessor then overwrites never ends. */
  private long spinUnlessInOrder(int i, long value) {
    long sum = value | 1;
    for (long seen = i == 0 ? 1 : ints[0]; seen == -12345; ) {
      sum++;
    }
    ints[0] = -12345;
    sum += head.value;
    ints[0] = i;
    return sum;
  }

  private String heap() {
    List<Long> nodes = new ArrayList<>();
    for (Node node = head; node != null; node = node.next) {
      nodes.add(node.value);
    }
    return List.of(
            Arrays.toString(ints),
            Arrays.toString(bytes),
            Arrays.toString(results),
            list,
            map,
            text,
            nodes,
            real)
        .toString();
  }
}
