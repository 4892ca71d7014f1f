package io.jspex.internal.hwmodel.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFileTest {
  private static final String AWKWARD = "\"\\\n\033 ü 😀 \uD800";

  @TempDir Path folder;

  @Test
  void writesEveryMemberWithTheFormatFirst() throws IOException {
    RunResult result =
        new RunResult(
            Map.of("verify", true),
            Map.of("cycles", Long.MAX_VALUE),
            Map.of("sum", 7L),
            List.of(new RunResult.Site("a.B", "m", "B.java", 3, Map.of("mean", Double.NaN))),
            List.of(new RunResult.Sharing("signature", 2, "B.f", "B.java:3", "B.java:4")),
            List.of(new RunResult.Skipped("a.C", "", "old")),
            Map.of("seconds", 1.5));

    Path file = ResultFile.write(folder, result);

    assertThat(file).isEqualTo(folder.resolve("result.json"));
    assertThat(Files.readString(file))
        .isEqualToIgnoringWhitespace(
            """
            {"format": 1, "machine": {"verify": true}, "stats": {"cycles": 9223372036854775807},
             "answer": {"sum": 7},
             "sites": [{"class": "a.B", "method": "m", "file": "B.java", "line": 3,
                        "stats": {"mean": null}}],
             "sharing": [{"kind": "signature", "count": 2, "location": "B.f",
                          "victim": "B.java:3", "cause": "B.java:4"}],
             "skipped": [{"class": "a.C", "method": "", "reason": "old"}],
             "host": {"seconds": 1.5}}
            """);
  }

  @Test
  void anyTextSurvives() throws IOException {
    Path file = ResultFile.write(folder, withMachine(Map.of("name", AWKWARD)));

    assertThat(ConfigFactory.parseFile(file.toFile()).getString("machine.name")).isEqualTo(AWKWARD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"swarm", "desktop"})
  void theSavedMachineLoadsAgain(String preset) throws IOException {
    Map<String, Object> machine =
        Settings.load(preset, Map.of("mark.tasks", "a.B$C.d", "seed", "-9223372036854775807"))
            .effective();
    String json = Files.readString(ResultFile.write(folder, withMachine(machine)));
    int start = json.indexOf('{', 1);
    Path saved = folder.resolve("saved.json");
    Files.writeString(saved, json.substring(start, json.indexOf('}', start) + 1));

    assertThat(Settings.load(saved.toString(), Map.of()).effective()).isEqualTo(machine);
  }

  @Test
  void aFailedWriteKeepsThePreviousResultAndNothingElse() throws IOException {
    Path file = ResultFile.write(folder, withMachine(Map.of("name", "first")));
    String previous = Files.readString(file);

    assertThatThrownBy(() -> ResultFile.write(folder, withMachine(Map.of("bad", new Object()))))
        .isInstanceOf(IllegalStateException.class);

    assertThat(file).hasContent(previous);
    assertThat(folder.toFile().list()).containsExactly("result.json");
  }

  @Test
  void anInterruptedThreadCanWrite() throws IOException {
    Thread.currentThread().interrupt();
    try {
      ResultFile.write(folder, withMachine(Map.of()));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder.resolve("result.json")).isNotEmptyFile();
  }

  @Test
  void prepareCreatesAnEmptyFolder() {
    ResultFile.prepare(folder.resolve("a/b"));

    assertThat(folder.resolve("a/b")).isEmptyDirectory();
  }

  @Test
  void prepareRefusesWhatIsInTheWay() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Files.createDirectory(folder.resolve("result.json"));

    assertThatThrownBy(() -> ResultFile.prepare(file))
        .isInstanceOf(UsageException.class)
        .hasMessageEndingWith("is not a folder");
    assertThatThrownBy(() -> ResultFile.prepare(folder))
        .hasMessageEndingWith("result.json is a folder");
  }

  private static RunResult withMachine(Map<String, Object> machine) {
    return new RunResult(machine, Map.of(), Map.of(), List.of(), List.of(), List.of(), Map.of());
  }
}
