package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.observed.Server;
import io.jspex.e2e.workload.MatrixProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The agent writes the page after the result, and never at its expense. */
class ReportWritingIT {
  @Test
  @EnabledOnOs(OS.LINUX)
  void anAttachEndsWithAPage() {
    try (Running server = Fork.withoutAgent().start(Server.class).awaitOutput("ready")) {
      Outcome attach =
          Fork.command("attach", server.pid(), "--seconds", "0.1", "--set", "observe.jdk=ignore")
              .outcome()
              .succeeded();

      assertThat(attach.err()).contains("report.html");
      assertThat(attach.folder().resolve("report.html")).content().contains("already running");
    }
  }

  @Test
  void aPageThatCannotBeWrittenCostsNothingElse() throws IOException {
    Path out = Fork.newFolder();
    Files.createDirectories(out.resolve("report.html/in the way"));

    Outcome run =
        Fork.withoutAgent()
            .options("-javaagent:" + Fork.jar("agent") + "=observe.jdk=ignore,out=" + out)
            .run(MatrixProduct.class, "4")
            .succeeded();

    assertThat(run.err()).contains("the result is saved, but not report.html");
    assertThat(out.resolve("result.json")).content().contains("MatrixProduct.java");
  }
}
