package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final String PRESETS = "../hwmodel/src/main/resources/io/jspex/internal/presets";

  @Test
  void listsEveryExampleAndItsOptions() {
    Run run = Run.of();
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("sssp ", "bfs ", "des ", "--source N", "--vector BITS");
    assertThat(Run.of("des", "--help").out()).contains("--vector").doesNotContain("--source");
  }

  @Test
  void catalogNamesExactlyTheExamples() throws IOException {
    Properties catalog = new Properties();
    try (InputStream in = Main.class.getResourceAsStream("catalog.properties")) {
      catalog.load(in);
    }
    assertThat(catalog.stringPropertyNames())
        .containsExactlyInAnyOrderElementsOf(Main.EXAMPLES.keySet());
    Main.EXAMPLES.forEach((name, example) -> assertThat(example.get().name()).isEqualTo(name));
    assertThat(catalog.values())
        .allMatch(machine -> Files.exists(Path.of(PRESETS, machine + ".conf")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sssp", "bfs", "des"})
  void theSeedDecidesTheAnswer(String name) {
    Run run = Run.of(name, "--serial");
    assertThat(run.err().strip()).matches(name + ": timed region took \\d+\\.\\d{3} s");
    assertThat(run.answer())
        .isEqualTo(Run.of(name, "--serial", "--seed=1").answer())
        .isNotEqualTo(Run.of(name, "--serial", "--seed", "2").answer());
  }

  @ParameterizedTest
  @Timeout(20)
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ssp | did you mean 'sssp'
      --serial sssp | name comes before
      sssp --sorce 1 | did you mean '--source'
      sssp map.gr | --input FILE
      sssp --size | needs a value
      sssp --input --serial | needs a value
      sssp --size 0 | from 1 to
      sssp --size 1e3 | whole number
      sssp --size 3000000000 | from 1 to 50000000
      sssp --serial=no | takes no value
      sssp --size 9 --source 9 | 9 ids from 0 to 8
      sssp --size 9 --input a.gr | not both
      sssp --format gr | needs --input
      sssp --input a --format metus | did you mean 'metis'
      sssp --input absent.gr | absent.gr: no such file
      sssp --input . | is a directory
      des --size 1 --vector 01 | has 33 inputs
      des --vector 0x | only 0 and 1
      des --rounds 20000000 | at most
      sssp | need the agent
      bfs | need the agent
      des | need the agent
      """)
  void refusesABadCall(String call, String cause) {
    assertThat(Run.of(call.split(" ")).refusal()).contains(cause);
  }
}
