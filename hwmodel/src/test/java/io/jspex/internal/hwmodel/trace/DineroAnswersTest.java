package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.TestMachines.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares with Dinero IV's own answers, which are kept beside the repository. */
class DineroAnswersTest {
  private static final Path DATA = Path.of("../../shared/data");
  private static final Pattern UNSUPPORTED = Pattern.compile("sbsize|repl r");

  @ParameterizedTest
  @CsvSource({
    "cc1.din.gz, 13, 0",
    "gzip.lackey.gz, 13, 0",
    "champsim.trace.xz, 13, 0",
    "mm32.din.gz, 29, 9",
    "mm32.xdin.gz, 18, 8"
  })
  void everyRowMatchesOrIsRefused(String name, int matched, int refused) throws IOException {
    assumeTrue(Files.isDirectory(DATA));
    Map<Boolean, List<String[]>> rows =
        Files.readAllLines(DATA.resolve("expected.tsv")).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row[0].equals("traces/" + name) && row[1].startsWith("-"))
            .collect(Collectors.partitioningBy(row -> UNSUPPORTED.matcher(row[1]).find()));

    for (String[] row : rows.get(false)) {
      Map<String, Number> stats = replay(DATA.resolve(row[0]), DineroFlags.parse(row[1]));
      String answer =
          Stream.of(row[2].split(" "))
              .map(pair -> pair.substring(0, pair.indexOf('=')))
              .map(key -> key + "=" + figure(stats, key))
              .collect(Collectors.joining(" "));
      assertThat(answer).as(row[1]).isEqualTo(row[2]);
    }
    for (String[] row : rows.get(true)) {
      assertThatThrownBy(() -> DineroFlags.parse(row[1]))
          .isInstanceOf(UsageException.class)
          .hasMessageFindingMatch("(sbsize|repl r) is not supported");
    }
    assertThat(rows.get(false).size()).isGreaterThanOrEqualTo(matched);
    assertThat(rows.get(true).size()).isGreaterThanOrEqualTo(refused);
  }

  private static Map<String, Number> replay(Path file, DineroFlags flags) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Trace trace = Trace.open(file.toString(), in, null, flags.format());
      Settings settings = Settings.load("desktop", flags.settings());
      return resultOf(Replay.run(trace, settings, flags.counts(), now -> {}).observation()).stats();
    }
  }

  private static String figure(Map<String, Number> stats, String key) {
    String[] parts = key.split("\\.");
    List<String> caches = parts[0].equals("l1id") ? List.of("l1i", "l1d") : List.of(parts[0]);
    Stream<String> kinds = Stream.of("instr", "read", "write", "misc");
    Stream<String> counters =
        switch (parts[1]) {
          case "fetches" -> kinds.map(kind -> "accesses." + kind);
          case "misses" -> kinds.map(kind -> "misses." + kind);
          case "prefetches" -> Stream.of("prefetches.requested");
          case "prefetch_misses" -> Stream.of("prefetches.issued");
          case "compulsory", "capacity", "conflict" -> Stream.of("miss_causes." + parts[1]);
          default -> Stream.of(parts[1]);
        };
    return counters
        .map(name -> caches.stream().mapToLong(c -> stats.get(c + "." + name).longValue()).sum())
        .map(String::valueOf)
        .collect(Collectors.joining("/"));
  }
}
