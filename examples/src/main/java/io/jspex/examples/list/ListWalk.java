package io.jspex.examples.list;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.graph.Permutations;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The kernel {@code list}: searches of a linked list, each of which adds up the values below a
 * limit. The nodes are linked in random order, so every walk has the same addresses and no stride.
 */
public final class ListWalk implements Kernel {
  private static final int WALKS = 48;
  private static final int VALUE_BOUND = 1_000_000;

  private static final class Node {
    final int value;
    @Nullable Node next;

    Node(int value) {
      this.value = value;
    }
  }

  private final int[] values;
  private final int[] limits;
  private final long[] sums;
  private final Node head;

  ListWalk(int[] values, int[] limits, Random random) {
    this.values = values;
    this.limits = limits;
    sums = new long[limits.length];
    Arrays.fill(sums, -1);
    Node[] nodes = new Node[values.length];
    Arrays.setAll(nodes, i -> new Node(values[i]));
    int[] order = Permutations.random(nodes.length, random);
    for (int i = 1; i < order.length; i++) {
      nodes[order[i - 1]].next = nodes[order[i]];
    }
    head = nodes[order[0]];
  }

  public static Example example() {
    return new SerialKernelExample(
        "list",
        "Walks a shuffled linked list again and again",
        new Size("nodes", 16_000, 20_000_000),
        (size, seed) -> {
          Random random = new Random(seed);
          int[] values = random.ints(size, 0, VALUE_BOUND).toArray();
          return new ListWalk(values, random.ints(WALKS, 0, VALUE_BOUND).toArray(), random);
        });
  }

  @Override
  public void run() {
    for (int walk = 0; walk < limits.length; walk++) {
      sums[walk] = sumBelow(limits[walk]);
    }
  }

  long sumBelow(int limit) {
    long sum = 0;
    for (Node node = head; node != null; node = node.next) {
      int value = node.value;
      if (value < limit) {
        sum += value;
      }
    }
    return sum;
  }

  @Override
  public void check() {
    for (int walk = 0; walk < limits.length; walk++) {
      long expected = 0;
      for (int value : values) {
        expected += value < limits[walk] ? value : 0;
      }
      WrongAnswerException.requireEqual(sums[walk], expected, "the sum of walk %d", walk);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("walks", sums.length);
    report.put("sum", Arrays.stream(sums).sum());
  }
}
