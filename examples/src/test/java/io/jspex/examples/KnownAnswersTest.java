package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Real maps and circuits, whose licences keep them out of the repository. */
class KnownAnswersTest {
  /** Tests run in the module's folder, and the data lies beside the repository. */
  private static final Path DATA = Path.of("..", "..", "shared", "data");

  @TestFactory
  Stream<DynamicTest> serialVersionsGiveTheKnownAnswers() throws IOException {
    Path table = DATA.resolve("expected.tsv");
    if (!Files.exists(table)) {
      return Stream.of(
          DynamicTest.dynamicTest("expected.tsv", () -> Assumptions.abort("no " + table)));
    }
    List<String[]> rows =
        Files.readAllLines(table).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row.length > 2 && row[1].matches("(sssp|bfs|settle) .*"))
            .toList();
    assertThat(rows).isNotEmpty();
    return rows.stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0] + " " + row[1],
                    () ->
                        assertThat(ask(DATA.resolve(row[0]), row[1]).answer()).isEqualTo(row[2])));
  }

  private static Run ask(Path file, String question) {
    String[] words = question.split("[ =]");
    return switch (words[1]) {
      case "source" -> Run.of(words[0], "--serial", "--input=" + file, "--source", words[2]);
      case "inputs" -> Run.on(file, "--vector", words[2]);
      default -> Run.on(file);
    };
  }
}
