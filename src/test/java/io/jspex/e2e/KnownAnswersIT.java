package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jspex.e2e.guest.Batch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real maps and circuits on the 64-core Swarm. Their licences keep them out of the repository. */
class KnownAnswersIT {
  private static final Path DATA = Fork.ROOT.resolve("../shared/data").normalize();
  private static final Path TABLE = DATA.resolve("expected.tsv");

  @BeforeEach
  void needData() {
    assumeTrue(Files.exists(TABLE), "no " + TABLE);
  }

  @ParameterizedTest
  @CsvSource({
    "swarm, (sssp|bfs|settle|astar|msf).*",
    "chronos, (astar|maxflow|greedy_colouring order=degree).*"
  })
  void tasksGiveEveryKnownAnswer(String machine, String questions) throws IOException {
    List<String[]> rows =
        Files.readAllLines(TABLE).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row.length > 2 && row[1].matches(questions))
            .toList();
    List<String> calls = rows.stream().map(KnownAnswersIT::callFor).toList();
    Path file = Files.write(Fork.newFolder().resolve("calls"), calls);

    Outcome run =
        Fork.withAgent("verify,machine=" + machine)
            .compiler("-XX:+TieredCompilation")
            .alsoOnClassPath(Fork.jar("examples"))
            .run(Batch.class, file.toString())
            .succeeded();

    assertThat(run.lines()).isNotEmpty().isEqualTo(rows.stream().map(row -> row[2]).toList());
    assertThat(run.stat("tasks.irrevocable")).isZero();
    run.assertPartsAddUp();
  }

  private static String callFor(String[] row) {
    String[] words = row[1].split("[ =]");
    String input = "\t--input\t" + DATA.resolve(row[0]);
    if (words[0].matches("msf|maxflow|greedy_colouring")) {
      return words[0].replace("greedy_colouring", "color") + input;
    }
    return switch (words[1]) {
      case "source" ->
          words[0]
              + input
              + "\t--source\t"
              + words[2]
              + (words.length > 3 ? "\t--target\t" + words[4] : "");
      case "inputs" -> "des" + input + "\t--vector\t" + words[2];
      default -> "des" + input;
    };
  }

  @Test
  void theScriptSearchesBremen() {
    String map = DATA.resolve("graphs/bremen_dist.gr.gz").toString();

    Outcome run =
        Fork.script("example", "sssp", "--input", map, "--source", "0", "--cores", "64", "--verify")
            .succeeded();

    assertThat(run.lines()).containsExactly("reached=33284 sum=318849187 max=33202");
    assertThat(run.result().at("/answer/sum").asLong()).isEqualTo(318849187);
    assertThat(run.stat("verify.loads")).isPositive();
    assertThat(run.stat("tasks.aborted")).isPositive();
  }
}
