package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Declarations;
import io.jspex.e2e.guest.Sharing;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How task methods are declared, and how their conflicts are reported. */
class TaskMethodsIT {
  private static final String OWNER = Declarations.class.getName();

  @ParameterizedTest
  @ValueSource(strings = {"machine=swarm,tasks.placement=hints,verify=true", "machine=desktop"})
  void callsAreEnqueuedOrRefused(String machine) {
    Outcome run =
        Fork.withAgent(machine + ",mark.tasks=" + OWNER + ".marked")
            .run(Declarations.class)
            .succeeded();

    assertThat(run.lines())
        .startsWith(
            "instance: ab",
            "overridden: ABab",
            "interface: -123",
            "private: 1.5x-11 0.5y10995116277762",
            "marked: 12");
    assertThat(run.printed("with result")).contains("Declarations.java:", "must return void");
    assertThat(run.printed("no timestamp")).contains("must be the timestamp");
    assertThat(run.printed("two hints")).contains("only one parameter");
    assertThat(run.printed("outside")).contains("only inside Tasks.run");
    assertThat(run.rows("skipped", "method"))
        .containsExactly("noTimestamp", "twoHints", "withResult");
    assertThat(run.stat("tasks.committed")).isEqualTo(13);
  }

  @Test
  void annotationsWithoutTheAgentGiveAClearError() {
    Outcome run = Fork.withoutAgent().run(Sharing.class);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("Sharing need the jspex agent", "-javaagent");
  }

  @Test
  void sharingNamesTheKindTheLocationAndBothLines() throws IOException {
    Outcome run = Fork.swarm().run(Sharing.class).succeeded();

    String field = Sharing.class.getName() + ".field";
    String array = Sharing.class.getName() + ".CELLS[]";
    assertThat(run.rows("sharing", "kind", "count", "location", "victim", "cause"))
        .containsExactlyInAnyOrder(
            "true-sharing 1 " + field + line("reads field") + line("writes field"),
            "true-sharing 1 " + array + line("reads element") + line("writes element"),
            "false-sharing 1 " + array + line("reads neighbour") + line("writes element"));
  }

  private static String line(String comment) throws IOException {
    List<String> source =
        Files.readAllLines(Fork.ROOT.resolve("src/test/java/io/jspex/e2e/guest/Sharing.java"));
    return IntStream.range(0, source.size())
        .filter(index -> source.get(index).endsWith("// " + comment))
        .mapToObj(index -> " Sharing.java:" + (index + 1))
        .findFirst()
        .orElseThrow();
  }
}
