package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.observed.Hinting;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Hardware contexts, the Prefetch call, and the traffic to memory, on running programs. */
class RemoteMemoryIT {
  private static final String EXAMPLES = "io.jspex.examples.Main";

  @Test
  void threadsShareOneProcessorAndATraceGivesTheSameFigures() {
    Path trace = Fork.newFolder().resolve("remote.jspex");
    Outcome run =
        Fork.withAgent("machine=multithreading-prefetch,trace.file=" + trace)
            .alsoOnClassPath(Fork.jar("examples"))
            .run(EXAMPLES, "remote", "--threads=3", "--size=400")
            .succeeded();
    Outcome replay =
        Fork.script("replay", trace.toString(), "--machine", "multithreading-prefetch").succeeded();

    assertThat(run.stat("contexts.measured.n")).isEqualTo(3);
    assertThat(run.stat("contexts.packets")).isEqualTo(300);
    assertThat(run.stat("contexts.references.prefetched")).isEqualTo(1200);
    assertThat(run.stat("contexts.cycles.useful")).isEqualTo(run.stat("instructions"));
    assertThat(run.inRegion("remote", "cycles")).isEqualTo(run.stat("cycles"));
    assertThat(run.notes()).doesNotContain("HOST");
    assertThat(replay.stats()).isEqualTo(run.stats());
  }

  @Test
  void anUntouchedOutputIsWrittenInFullAndNeverRead() {
    Outcome run =
        Fork.withAgent("machine=intel-access-patterns,observe.jdk=ignore")
            .alsoOnClassPath(Fork.jar("examples"))
            .run(EXAMPLES, "vecmul", "--size=16384", "--stride=32", "--output=untouched")
            .succeeded();

    assertThat(run.stat("dram.reads")).isEqualTo(1024);
    assertThat(run.stat("dram.writes")).isEqualTo(1024);
    assertThat(run.stat("dram.pages_zeroed")).isEqualTo(16);
    assertThat(run.rows("kernels", "stride")).containsExactly("32");
  }

  @Test
  void aPrefetchIsClippedToItsArrayAndHarmlessElsewhere() {
    Outcome taken =
        Fork.desktop("observe.jdk=ignore", "prefetch.software").run(Hinting.class).succeeded();
    Outcome speculated = Fork.swarm().run(Hinting.class).succeeded();

    assertThat(taken.stat("l1d.prefetches.requested")).isEqualTo(1);
    assertThat(taken.notes()).doesNotContain("ignored");
    assertThat(speculated.lines()).containsExactly("7");
    assertThat(speculated.stat("tasks.aborted")).isZero();
    assertThat(speculated.notes()).contains("Prefetch calls were ignored");
    assertThat(Fork.withoutAgent().run(Hinting.class).succeeded().lines()).containsExactly("7");
  }
}
