package io.jspex.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of {@code scripts/jspex} in a mock project, with a mock JDK and Maven. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class ScriptTest {
  private static final String MAVEN =
      """
      if [ "$2" = -v ]; then echo "Apache Maven ${MOCK_MAVEN_VERSION:-3.9.0}"; exit; fi
      echo build >> builds
      echo "Maven's output"
      sleep "${MOCK_BUILD_SECONDS:-0}"
      for m in api agent cli examples; do
        mkdir -p $m/target
        [ -f $m/target/jspex-$m.jar ] || touch $m/target/jspex-$m.jar
      done
      exit "${MOCK_BUILD_STATUS:-0}"
      """;

  private final Map<String, String> environment = new HashMap<>();

  @TempDir Path folder;
  private Path home;
  private Path source;

  private record Outcome(int status, List<String> out, String err) {}

  @BeforeEach
  void createProject() throws IOException {
    home = folder.toRealPath().resolve("my project");
    executable(home.resolve("scripts/jspex"), Files.readString(Path.of("../scripts/jspex")));
    executable(folder.resolve("my jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 5\n");
    executable(folder.resolve("tools/mvn"), "#!/bin/sh\n" + MAVEN);
    Files.writeString(folder.resolve("my jdk/release"), "JAVA_VERSION=\"17.0.1\"\n");
    Files.createSymbolicLink(folder.resolve("tools/jspex"), Path.of("../my project/scripts/jspex"));
    source = Files.createDirectories(home.resolve("hwmodel/src/main")).resolve("A.java");
    Files.createFile(source);
    environment.put("JAVA_HOME", folder.resolve("my jdk").toString());
    environment.put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
  }

  @Test
  void buildsOnceThenPassesOnArgumentsAndStatus() throws Exception {
    Outcome first = finish(start());
    Outcome second = finish(start());

    assertThat(first.status()).isEqualTo(5);
    assertThat(first.out())
        .endsWith("-Djspex.home=" + home, "-jar", home + "/cli/target/jspex-cli.jar", "a b", "*")
        .isEqualTo(second.out());
    assertThat(first.err()).contains("Maven's output");
    assertThat(second.err()).isEmpty();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void aChangeCausesOneBuildEvenIfTheJarsStayAsTheyAre() throws Exception {
    finish(start());
    ageEverything();
    Files.writeString(source, "changed");

    finish(start());
    finish(start());

    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aBuildByPlainMavenCounts() throws Exception {
    finish(start());
    ageEverything();
    Files.writeString(source, "changed");
    Files.writeString(home.resolve("cli/target/jspex-cli.jar"), "rebuilt");
    Files.writeString(home.resolve("agent/target/jspex-agent.jar"), "rebuilt");

    finish(start());

    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    environment.put("MOCK_BUILD_SECONDS", "1");
    Process first = start();
    Process second = start();

    assertThat(List.of(finish(first).status(), finish(second).status())).containsOnly(5);
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void theJarsOfAFailedBuildAreNotTrusted() throws Exception {
    environment.put("MOCK_BUILD_STATUS", "1");
    assertRefusal("the build failed");

    environment.remove("MOCK_BUILD_STATUS");
    assertThat(finish(start()).status()).isEqualTo(5);
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void refusesOldOrMissingTools() throws Exception {
    environment.put("MOCK_MAVEN_VERSION", "3.6.1");
    assertRefusal("mvn is Maven 3.6.1");

    Files.writeString(folder.resolve("my jdk/release"), "JAVA_VERSION=\"1.8.0_402\"\n");
    assertRefusal("is Java 1.8.0_402");

    environment.put("JAVA_HOME", folder.toString());
    assertRefusal("has no bin/java");
  }

  private void assertRefusal(String message) throws Exception {
    Outcome outcome = finish(start());
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.out()).isEmpty();
  }

  private Process start() throws IOException {
    ProcessBuilder script =
        new ProcessBuilder(folder.resolve("tools/jspex").toString(), "a b", "*");
    script.environment().putAll(environment);
    return script.directory(folder.toFile()).start();
  }

  private static Outcome finish(Process script) throws Exception {
    List<String> out = script.inputReader().lines().toList();
    String err = new String(script.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(script.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(home.resolve("builds")).size();
  }

  private void ageEverything() throws IOException {
    FileTime earlier = FileTime.from(Instant.now().minusSeconds(100));
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, earlier);
      }
    }
  }

  private static void executable(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
