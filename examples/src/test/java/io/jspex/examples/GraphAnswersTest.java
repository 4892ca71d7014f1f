package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jspex.examples.TaskQueue.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every version of a graph example gives the same answer, and keeps to Chronos's rule. */
class GraphAnswersTest {
  private static final Path DATA = Path.of("..", "..", "shared", "data");
  private static final int[] SIZES = {1, 2, 7, 60, 300};

  @ParameterizedTest
  @CsvSource({
    "astar, astar, 3",
    "msf, msf, 9",
    "maxflow, maxflow, 2",
    "color, greedy_colouring order=degree, 6"
  })
  void knownAnswers(String example, String question, int atLeast) throws IOException {
    Path table = DATA.resolve("expected.tsv");
    assumeTrue(Files.exists(table), "no " + table);
    List<String[]> rows =
        Files.readAllLines(table).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row.length > 2 && row[1].startsWith(question))
            .toList();
    assertThat(rows).hasSizeGreaterThanOrEqualTo(atLeast);
    for (String[] row : rows) {
      Stream<String> ends =
          Stream.of(row[1].split(" ")).skip(1).filter(pair -> example.equals("astar"));
      String[] call =
          Stream.concat(
                  Stream.of(example, "--input=" + DATA.resolve(row[0])),
                  ends.map(pair -> "--" + pair))
              .toArray(String[]::new);
      assertThat(Run.of(with(call, "--serial")).answer()).as(row[0]).isEqualTo(row[2]);
      assertThat(TaskQueue.call(Order.TIMESTAMP, call).answer()).as(row[0]).isEqualTo(row[2]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sssp, TIMESTAMP,",
    "astar, TIMESTAMP,",
    "msf, TIMESTAMP,",
    "maxflow, TIMESTAMP,",
    "color, TIMESTAMP,",
    "color, ARRIVAL,",
    "color, SHUFFLED,",
    "sssp, TIMESTAMP, --unordered",
    "sssp, ARRIVAL, --unordered",
    "sssp, SHUFFLED, --unordered",
    "astar, TIMESTAMP, --unordered",
    "astar, ARRIVAL, --unordered",
    "astar, SHUFFLED, --unordered"
  })
  void tasksAgreeWithTheSerialVersion(String example, Order order, String flag) {
    for (int size : SIZES) {
      String[] call = {example, "--size=" + size, "--seed=" + size};
      assertThat(TaskQueue.call(order, flag == null ? call : with(call, flag)).answer())
          .isEqualTo(Run.of(with(call, "--serial")).answer());
    }
  }

  @Test
  void theOrderedSearchIsWrongOutOfOrder() {
    assertThat(TaskQueue.call(Order.SHUFFLED, "sssp", "--size=300").answer())
        .isNotEqualTo(Run.of("sssp", "--size=300", "--serial").answer());
  }

  @Test
  void astarStopsNearANearGoal() {
    String[] call = {"astar", "--size=10000", "--target=505"};
    String answer = TaskQueue.call(Order.TIMESTAMP, call).answer();
    assertThat(TaskQueue.enqueued()).isLessThan(300);
    assertThat(TaskQueue.call(Order.TIMESTAMP, with(call, "--unordered")).answer())
        .isEqualTo(answer);
    assertThat(TaskQueue.enqueued()).isLessThan(1500);
  }

  @ParameterizedTest
  @Timeout(60)
  @ValueSource(strings = {"sssp", "bfs"})
  void threadsAgreeWithTheSerialVersion(String example) {
    for (String size : List.of("--size=1", "--size=50", "--size=20000")) {
      String expected = Run.of(example, size, "--serial").answer();
      for (int threads : new int[] {1, 2, 7}) {
        assertThat(Run.of(example, size, "--threads=" + threads).answer()).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sssp --serial --threads 2 | not both
      sssp --serial --unordered | not both
      sssp --threads 2 --unordered | not both
      sssp --threads 0 | from 1 to 1024
      bfs --unordered | unknown option
      astar --serial --unordered | not both
      astar --coordinates a.co | needs --input
      astar --size 9 --target 9 | --target 9 is not a node
      msf --size 9 --input a.gr | not both
      maxflow --size 9 --input a.max | not both
      color --format col | needs --input
      astar --size 9 | need the agent
      msf --size 9 | need the agent
      maxflow --size 9 | need the agent
      color --size 9 | need the agent
      """)
  void refusesABadCall(String call, String cause) {
    assertThat(Run.of(call.split(" ")).refusal()).contains(cause);
  }

  private static String[] with(String[] call, String option) {
    return Stream.concat(Stream.of(call), Stream.of(option)).toArray(String[]::new);
  }
}
