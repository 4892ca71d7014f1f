package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransposeAnswersTest {
  private static final Path DATA = Path.of("..", "..", "shared", "data");

  @Test
  void knownAnswers() throws IOException {
    Path table = DATA.resolve("expected.tsv");
    assumeTrue(Files.exists(table), "no " + table);
    List<String[]> rows =
        Files.readAllLines(table).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row.length > 2 && row[1].equals("transpose"))
            .toList();
    assertThat(rows).hasSizeGreaterThanOrEqualTo(5);
    for (String[] row : rows) {
      for (String version : List.of("--serial", "--load=0", "--blocks=7")) {
        Run run = Run.of("transpose", "--input=" + DATA.resolve(row[0]), version);
        assertThat(run.answer()).as(row[0]).isEqualTo(row[2]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scattered", "banded", "dense"})
  void allVersionsAgree(String shape) {
    for (String size : List.of("--size=1", "--size=3", "--size=300")) {
      assertThat(Run.of("transpose", "--shape", shape, size, "--serial").answer())
          .isEqualTo(Run.of("transpose", "--shape", shape, size).answer())
          .isEqualTo(Run.of("transpose", "--shape", shape, size, "--blocks=5").answer());
    }
    assertThat(Run.of("transpose", "--shape", shape, "--seed=2").answer())
        .isNotEqualTo(Run.of("transpose", "--shape", shape).answer());
  }

  @Test
  void readsAFileHoweverItWasSaved(@TempDir Path folder) throws IOException {
    String clean = "%%MatrixMarket matrix coordinate real general\n2 3 2\n1 3 1e0\n2 1 -.5\n";
    String typed = "\ufeff\n" + clean.toUpperCase(Locale.ROOT).replace(" ", " \t");
    Path file = folder.resolve("m.mtx.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(typed.replace("\n", " \r\n\r\n").getBytes(StandardCharsets.UTF_16LE));
    }
    assertThat(Run.of("transpose", "--input=" + file).answer())
        .isEqualTo("rowptr_sum=4 colidx_checksum=4");
    Path dense = Files.writeString(folder.resolve("a.mtx"), clean.replace("coordinate", "array"));
    assertThat(Run.of("transpose", "--input=" + dense).refusal())
        .contains("a.mtx:1: the format 'array' is not supported");
  }

  @ParameterizedTest
  @CsvSource({
    "--serial --blocks 2, not both",
    "--input m.mtx --shape dense, not both",
    "--size 20000000, at most 20000000",
    "--shape band, banded"
  })
  void refusesABadCall(String call, String cause) {
    assertThat(Run.of(("transpose " + call).split(" ")).refusal()).contains(cause);
  }
}
