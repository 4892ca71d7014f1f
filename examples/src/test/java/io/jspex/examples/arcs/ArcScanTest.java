package io.jspex.examples.arcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArcScanTest {
  @Test
  void potentialsAreTheDistancesOfFloydAndWarshall() {
    Random random = new Random(1);
    Node[] nodes = IntStream.range(0, 60).mapToObj(Node::new).toArray(Node[]::new);
    long[][] distance = new long[nodes.length][nodes.length];
    Arrays.stream(distance).forEach(row -> Arrays.fill(row, Node.UNREACHED));
    distance[0][0] = 0;
    Arc[] arcs = new Arc[1000];
    for (int i = 0; i < arcs.length; i++) {
      int tail = random.nextInt(nodes.length);
      int head = random.nextInt(nodes.length);
      arcs[i] = new Arc(nodes[tail], nodes[head], 1 + random.nextInt(100));
      distance[tail][head] = Math.min(distance[tail][head], arcs[i].cost);
    }
    for (int via = 0; via < nodes.length; via++) {
      for (long[] from : distance) {
        for (int to = 0; to < nodes.length; to++) {
          from[to] = Math.min(from[to], from[via] + distance[via][to]);
        }
      }
    }
    new ArcScan(nodes, arcs).run();
    assertThat(Arrays.stream(nodes).mapToLong(node -> node.potential).toArray())
        .isEqualTo(distance[0]);
  }
}
