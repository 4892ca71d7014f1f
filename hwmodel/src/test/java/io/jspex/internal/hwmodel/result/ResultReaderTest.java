package io.jspex.internal.hwmodel.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.stats.Bucket;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultReaderTest {
  @TempDir Path folder;

  private static String released(String machine) throws IOException {
    try (InputStream in =
        ResultReaderTest.class.getResourceAsStream("format-1-" + machine + ".json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private RunResult read(String json) throws IOException {
    Files.writeString(folder.resolve(ResultFile.NAME), json);
    return ResultReader.read(folder);
  }

  private String written(RunResult result) throws IOException {
    return Files.readString(ResultFile.write(folder, result));
  }

  private static RunResult withEveryMember() {
    Timeline timeline = new Timeline(new Counters(), 2, 4, 0);
    timeline.work("committed").span(1, 5, 700, 1);
    timeline.events("tasks.committed").add(700);
    timeline.queue("task_queue", 1).change(0, 5, 2);
    return new RunResult(
        Map.of("name", "m"),
        Map.of("length.mean", Double.NaN),
        Map.of("sum", Long.MAX_VALUE),
        List.of(new RunResult.Site("a.B", "m", "B.java", 3, Map.of("accesses", 1L))),
        List.of(new RunResult.Sharing("signature", 2, "a.B.f", "B.java:3", "B.java:4", 90)),
        List.of(new RunResult.Skipped("a.C", "", "too large")),
        Map.of("seconds", 0.5),
        Map.of("novel", List.of(new RunResult.Row(Map.of("index", 1L), Map.of("x", 2L)))),
        List.of("a note"),
        Map.of("length", List.of(new Bucket(8, 9, 4))),
        timeline.snapshot(700, site -> "B.java:3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"swarm", "desktop"})
  void aFileOfTheFirstReleaseOpensWhole(String machine) throws IOException {
    assertThat(written(read(released(machine)))).isEqualTo(released(machine));
  }

  @Test
  void everyMemberComesBack() throws IOException {
    assertThat(read(written(withEveryMember())))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(withEveryMember());
  }

  @Test
  void membersOfLaterReleasesArePassedOver() throws IOException {
    String later =
        released("swarm")
            .replace("\"format\" : 1,", "\"format\" : 1, \"a\" : {\"b\" : [1]}, \"c\" : [1],");

    assertThat(written(read(later))).isEqualTo(released("swarm"));
  }

  @Test
  void theFileMayBeSavedAgainOnWindows() throws IOException {
    Path file = folder.resolve("saved.json");
    Files.writeString(file, released("swarm").replace("\n", "\r\n"), StandardCharsets.UTF_16);

    assertThat(written(ResultReader.read(file))).isEqualTo(released("swarm"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"stats\": 7, \"format\": 2} | it is in format 2, and this jspex reads format 1; use the newer",
        "{\"name\": \"swarm\"} | not a result of jspex",
        "[] | not a result of jspex",
        "'' | it is empty",
        "{\"format\": 1, \"machine\": { | it is cut short",
        "{\"format\": 1} {} | there is more after its end",
        "{\"format\": 1, \"format\": 1} | not valid JSON, at line 1",
        "{\"format\": 1, \"machine\": {}} | it has no stats",
        "{\"format\": 1, \"machine\": {}, \"stats\": {\"cycles\": \"9\"}} | stats.cycles is not a number"
      })
  void refusesByName(String json, String message) {
    assertThatThrownBy(() -> read(json))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll(ResultFile.NAME, message);
  }

  @Test
  void refusesATimelineThatDoesNotFitItsLength() throws IOException {
    String json = written(withEveryMember()).replace("\"cycles\" : 700", "\"cycles\" : 7000");

    assertThatThrownBy(() -> read(json))
        .hasMessageContaining("timeline.work.committed[0] is not a list of 14");
  }
}
