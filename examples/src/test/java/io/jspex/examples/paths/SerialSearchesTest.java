package io.jspex.examples.paths;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.graph.Graph;
import io.jspex.examples.graph.GraphFormat;
import io.jspex.examples.graph.GraphGenerators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SerialSearchesTest {
  @Property(tries = 100, seed = "1")
  void agreeWithBellmanFord(@ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int nodes)
      throws IOException {
    Random random = new Random(seed);
    int[][] arcs = new int[random.nextInt(4 * nodes)][];
    Arrays.setAll(
        arcs, i -> new int[] {random.nextInt(nodes), random.nextInt(nodes), random.nextInt(9)});
    Graph graph = writeAndRead(nodes, arcs);
    int source = random.nextInt(nodes);

    long[] distances = Distances.unseen(nodes);
    SerialSearches.dijkstra(graph, source, distances);
    assertThat(distances).isEqualTo(bellmanFord(nodes, arcs, source, true));

    long[] levels = Distances.unseen(nodes);
    SerialSearches.breadthFirst(graph, source, levels);
    assertThat(levels).isEqualTo(bellmanFord(nodes, arcs, source, false));
  }

  private static Graph writeAndRead(int nodes, int[][] arcs) throws IOException {
    List<String> lines = new ArrayList<>(List.of("p sp " + nodes + " " + arcs.length));
    for (int[] arc : arcs) {
      lines.add("a " + (arc[0] + 1) + " " + (arc[1] + 1) + " " + arc[2]);
    }
    Path file = Files.createTempFile("random", ".gr");
    try {
      return GraphFormat.read(Files.write(file, lines), Optional.empty());
    } finally {
      Files.delete(file);
    }
  }

  private static long[] bellmanFord(int nodes, int[][] arcs, int source, boolean weighted) {
    long[] best = Distances.unseen(nodes);
    best[source] = 0;
    for (int round = 0; round < nodes; round++) {
      for (int[] arc : arcs) {
        if (best[arc[0]] != Distances.UNSEEN) {
          best[arc[1]] = Math.min(best[arc[1]], best[arc[0]] + (weighted ? arc[2] : 1));
        }
      }
    }
    return best;
  }

  @Property(tries = 100, seed = "1")
  void generatedGraphsAreConnectedDeepAndOfTheSizeAsked(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 900) int nodes) {
    for (Graph graph :
        List.of(GraphGenerators.roadGrid(nodes, seed), GraphGenerators.triangleMesh(nodes, seed))) {
      assertThat(graph.nodes()).isEqualTo(nodes);
      long[] levels = Distances.unseen(nodes);
      SerialSearches.breadthFirst(graph, 0, levels);
      assertThat(Arrays.stream(levels).max().orElseThrow())
          .isBetween((long) Math.sqrt(nodes) - 1, (long) nodes);
    }
  }

  @Test
  void generatedGraphsHaveTheArcsOfTheirLattices() {
    int sides = 2 * 10 * 9;
    int diagonals = 9 * 9;
    assertThat(GraphGenerators.roadGrid(100, 1).target).hasSize(2 * sides);
    assertThat(GraphGenerators.triangleMesh(100, 1).target).hasSize(2 * (sides + diagonals));
  }
}
