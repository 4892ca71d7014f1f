package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.observed.Lifetimes;
import io.jspex.e2e.observed.OwnCounters;
import io.jspex.e2e.observed.Server;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code jspex attach}, against processes that these tests start. */
@EnabledOnOs(OS.LINUX)
class AttachIT {
  private static final SourceLine SQUARES = SourceLine.of(Server.class, "squares");
  private static final int REQUESTS = 20;

  @Test
  void aServerUnderLoadIsObservedTwiceAndLeftAsItWas() {
    try (Running server = Fork.withoutAgent().start(Server.class).awaitOutput("ready")) {
      String originalCode = get(server, "code");
      AtomicBoolean stop = new AtomicBoolean();
      CompletableFuture<Void> load =
          CompletableFuture.runAsync(
              () -> {
                while (!stop.get()) {
                  work(server, 1);
                }
              });

      for (int window = 0; window < 2; window++) {
        try (Running command =
            attach(
                server,
                "1000",
                "--set",
                "trace.file=window.trace",
                "--set",
                "wrongpath.depth=10")) {
          command.awaitOutput("observing");
          assertThat(get(server, "code")).isNotEqualTo(originalCode);
          work(server, REQUESTS);
          Outcome outcome = command.terminate().outcome();

          assertThat(outcome.at(SQUARES, "accesses"))
              .isGreaterThanOrEqualTo(REQUESTS * Server.SQUARES);
          assertThat(outcome.stat("wrongpath.accesses")).isPositive();
          assertThat(outcome.notes()).contains("already running", "ended early");
          assertThat(outcome.err()).contains("already running", "result.json");
          assertThat(outcome.folder().resolve("window.trace")).isNotEmptyFile();
        }
        assertThat(get(server, "code")).isEqualTo(originalCode);
        server.await("the end of jspex's threads", () -> !get(server, "threads").contains("jspex"));
      }

      stop.set(true);
      load.join();
      assertThat(server.out().lines()).hasSize(2);
      // Java 21 and later warn of any agent that is loaded while they run.
      assertThat(server.err().lines()).allMatch(line -> line.startsWith("WARNING: "));
    }
  }

  @Test
  void aWindowEndsWithItsTimeOrWithTheProgram() {
    Fork logged = Fork.withoutAgent().options("-Xlog:class+load:file=classes.log");
    try (Running server = logged.start(Server.class).awaitOutput("ready")) {
      Outcome timed = attach(server, "0.2", "--set", "observe.jdk=ignore").outcome().succeeded();
      assertThat(timed.notes()).contains("already running").doesNotContain("ended early");
      assertThat(timed.out()).isEmpty();

      try (Running command = attach(server, "1000", "--set", "observe.jdk=ignore")) {
        command.awaitOutput("observing");
        work(server, REQUESTS);
        assertThat(server.terminate().outcome().status()).isEqualTo(143);

        Outcome cut = command.outcome().succeeded();
        assertThat(cut.at(SQUARES, "accesses")).isEqualTo(REQUESTS * Server.SQUARES);
        assertThat(cut.notes()).contains("ended early");
      }
      assertThat(server.folder().resolve("classes.log"))
          .content()
          .containsOnlyOnce(".agent.Attachment source:");
    }
  }

  @Test
  void objectsOlderThanTheAttachDoNotSeemToShareLines() {
    try (Running target = Fork.withoutAgent().start(OwnCounters.class).awaitOutput("counting")) {
      Outcome outcome = attach(target, "1", "--set", "observe.jdk=ignore").outcome().succeeded();

      assertThat(outcome.result().required("host").required("threads").asInt()).isGreaterThan(1);
      assertThat(outcome.stat("l1d.accesses.write")).isGreaterThan(2000);
      assertThat(outcome.rows("sharing", "location")).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"-Xrs, -Xrs", "-XX:+DisableAttachMechanism, DisableAttachMechanism"})
  void aJvmThatIsNotListeningIsRefused(String option, String cause) {
    try (Running target = waiting(Fork.withoutAgent().options(option, "-XX:-UsePerfData"))) {
      assertRefused(target, cause);
      assertThat(target.out() + target.err()).isEqualTo("worked\n");
    }
  }

  @Test
  void aJvmThatHasTheAgentIsRefusedAndKeepsItsOwnResult() {
    try (Running target = waiting(Fork.desktop("observe.jdk=ignore"))) {
      assertRefused(target, "already running");
      assertThat(target.terminate().outcome().stat("accesses")).isGreaterThan(Lifetimes.WRITES - 1);
    }
  }

  @Test
  void aStoppedJvmIsRefused() {
    try (Running target = waiting(Fork.withoutAgent())) {
      Fork.program("sh", "-c", "kill -STOP " + target.pid()).outcome().succeeded();
      assertRefused(target, "is stopped");
    }
  }

  @Test
  void anotherProgramIsRefusedAndSoIsItsIdOnceItHasEnded() {
    try (Running target = Fork.program("sleep", "1000")) {
      assertRefused(target, "(sleep) is not a JVM");
      assertOneMessage(attach(target, "1", "--machine", "swarm").outcome(), "swarm speculates");
      assertOneMessage(attach(target, "0").outcome(), "--seconds");

      target.terminate().outcome();
      assertOneMessage(attach(target, "1").outcome(), "there is no process " + target.pid());
    }
  }

  private static Running waiting(Fork fork) {
    return fork.start(Lifetimes.class, "wait").awaitOutput("worked");
  }

  private static Running attach(Running target, String seconds, String... options) {
    List<String> words = new ArrayList<>(List.of("attach", target.pid(), "--seconds", seconds));
    words.addAll(List.of(options));
    return Fork.command(words.toArray(String[]::new));
  }

  private static void assertRefused(Running target, String cause) {
    assertOneMessage(attach(target, "1").outcome(), cause);
    assertThat(target.process().isAlive()).isTrue();
  }

  private static void assertOneMessage(Outcome outcome, String cause) {
    assertThat(outcome.err()).startsWith("jspex: ").contains(cause).hasLineCount(1);
    assertThat(outcome.status()).isEqualTo(2);
  }

  private static void work(Running server, int requests) {
    for (int i = 0; i < requests; i++) {
      assertThat(get(server, "work")).isEqualTo("9801");
    }
  }

  private static String get(Running server, String page) {
    String port = server.out().lines().findFirst().orElseThrow().substring("port: ".length());
    URI address = URI.create("http://127.0.0.1:" + port + "/" + page);
    try (InputStream body = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
