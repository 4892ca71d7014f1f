package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.TaskQueue.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of coordinates and of capacities. A slash stands for a line end. */
class MapsAndNetworksTest {
  private static final String TRIANGLE = "p sp 3 3/a 1 2 5/a 2 3 5/a 1 3 11";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p sp 3 3/a 1 2 5/a 2 3 5/a 1 3 11 | v 1 0 0/v 2 -900 900/v 3 1 0 | 10
      p sp 3 3/a 1 2 0/a 2 3 5/a 1 3 11 | v 1 0 0/v 2 -900 900/v 3 1 0 | 5
      p sp 3 3/a 1 2 5/a 2 3 5/a 1 3 11 | v 3 7 7/v 2 7 7/v 1 7 7 | 10
      p sp 3 1/a 1 2 2147483647 | v 1 -2147483648 -2147483648/v 2 -2147483647 -2147483648/v 3 2147483647 2147483647 | unreachable
      p sp 1 0 | p aux sp co 1/v 1 0 0 | 0
      """)
  void astarIsExactOnOddMaps(String graph, String places, String distance) throws IOException {
    String input = "--input=" + write("a.b.gr", graph);
    write("a.b.co", places);
    assertThat(Run.of("astar", input, "--serial").answer())
        .isEqualTo("distance=" + distance)
        .isEqualTo(TaskQueue.call(Order.TIMESTAMP, "astar", input).answer())
        .isEqualTo(TaskQueue.call(Order.SHUFFLED, "astar", input, "--unordered").answer());
  }

  @Test
  void coordinatesMayLieElsewhere() throws IOException {
    String input = "--input=" + write("a.gr", TRIANGLE);
    Path places = write("places", "v 1 0 0/v 2 1 1/v 3 2 0");
    assertThat(Run.of("astar", "--serial", input).refusal()).contains("no a.co", "--coordinates");
    assertThat(Run.of("astar", "--serial", input, "--coordinates=" + places).answer())
        .isEqualTo("distance=10");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p aux sp co 4 | 1: the header has 4 nodes, but the graph has 3
      p sp 3 3 | 1: expected 'p aux sp co NODES'
      v 1 0 0/v 3 0 0 | 2: the file ends without coordinates for node 2
      v 1 0 0/v 1 0 0 | 2: node 1 already has coordinates
      v 0 0 0 | 1: the graph has no node 0
      v 1 -121.9 41.9 | 1: the x coordinate must be a whole number
      v 1 0 0 0 | 1: expected the end of the line
      1 0 0 | 1: expected a DIMACS
      """)
  void refusesBadCoordinates(String text, String fault) throws IOException {
    write("a.co", text);
    assertThat(Run.of("astar", "--serial", "--input=" + write("a.gr", TRIANGLE)).refusal())
        .contains("a.co:" + fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      c nothing | 1: the file has no 'p max' line
      p sp 2 1 | 1: the problem is 'sp'
      a 1 2 3 | 1: a 'p max' line must come before
      p max 2 0/p max 2 0 | 2: the 'p' line must come once
      p max 2 0/n 1 s | 2: the file names no sink
      p max 2 0/n 1 t | 2: the file names no source
      p max 2 0/n 1 s/n 1 t | 3: node 1 is both
      p max 2 0/n 1 s/n 2 s | 3: a second source
      p max 2 0/n 1 x | 2: expected 's' or 't'
      p max 2 0/a 1 2 3 | 2: more arcs than
      p max 2 2/a 1 2 3 | 2: the file ends after 1 of
      p max 2 1/a 1 3 3 | 2: the node id '3' is out of range
      p max 2 1/a 1 2 -3 | 2: the capacity '-3' is negative
      p max 2 1/e 1 2 | 2: expected a DIMACS
      p max 9000000 0/n 1 s/n 2 t | 1: this line implies 9000000 nodes
      """)
  void refusesABadNetwork(String text, String fault) throws IOException {
    assertThat(Run.of("maxflow", "--serial", "--input=" + write("a.max", text)).refusal())
        .contains("a.max:" + fault);
  }

  /** Random arcs include loops, repeats, dead ends and sums beyond an int. */
  @Test
  void theFlowEqualsTheSmallestCut() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int nodes = 2 + random.nextInt(8);
      int widest = trial % 2 == 0 ? 5 : Integer.MAX_VALUE;
      int[][] arcs = new int[random.nextInt(4 * nodes)][];
      StringBuilder text = new StringBuilder("p max " + nodes + " " + arcs.length + "/n 1 s/n 2 t");
      for (int i = 0; i < arcs.length; i++) {
        arcs[i] = new int[] {random.nextInt(nodes), random.nextInt(nodes), random.nextInt(widest)};
        text.append("/a %d %d %d".formatted(arcs[i][0] + 1, arcs[i][1] + 1, arcs[i][2]));
      }
      long smallest =
          IntStream.range(0, 1 << (nodes - 2))
              .mapToLong(others -> capacityLeaving(others << 2 | 1, arcs))
              .min()
              .orElseThrow();
      String input = "--input=" + write("a.max", text.toString());
      assertThat(Run.of("maxflow", input, "--serial").answer())
          .as("%s", text)
          .isEqualTo("value=" + smallest)
          .isEqualTo(TaskQueue.call(Order.TIMESTAMP, "maxflow", input).answer());
    }
  }

  private static long capacityLeaving(int side, int[][] arcs) {
    long total = 0;
    for (int[] arc : arcs) {
      if ((side >> arc[0] & 1) > (side >> arc[1] & 1)) {
        total += arc[2];
      }
    }
    return total;
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }
}
