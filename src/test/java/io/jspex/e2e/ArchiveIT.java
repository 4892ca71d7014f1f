package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The archive, unpacked in a folder with a space in its name, and used from another. */
class ArchiveIT {
  private static final Path HOME = Fork.newFolder().resolve("my tools");

  @BeforeAll
  static void unpack() throws IOException {
    Files.createDirectories(HOME);
    shell("tar xzf \"$2\"/jspex-*.tar.gz -C \"$1\" --strip-components=1").succeeded();
  }

  private static Outcome shell(String script) {
    String built = Fork.ROOT.resolve("dist/target").toString();
    return Fork.program("bash", "-ec", script, "bash", HOME.toString(), built).outcome();
  }

  @Test
  void theCommandRunsAnExampleThroughALinkWithoutBuilding() {
    Outcome run =
        shell("ln -s \"$1/bin/jspex\" .; ./jspex example sssp --size 400 --out .").succeeded();

    assertThat(run.out()).startsWith("reached=400 ");
    assertThat(run.stat("tasks.committed")).isGreaterThan(400);
    assertThat(run.folder().resolve("report.html")).exists();
    assertThat(HOME.resolve("target")).doesNotExist();
  }

  @Test
  void theShellCompletesCommandsAndOptions() {
    String complete =
        "set +e; . \"$1/completion/jspex.bash\"; try() { COMP_WORDS=(jspex \"$@\"); COMP_CWORD=$#;"
            + " COMP_LINE=\"jspex $*\"; _complete_jspex; echo \"${COMPREPLY[*]}\"; };"
            + " try sw; try run --mach";

    assertThat(shell(complete).succeeded().lines()).containsExactly("sweep", "--machine");
  }
}
