package io.jspex.internal.hwmodel.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private final Map<String, Object> machine = new HashMap<>(Map.of("name", "swarm", "cores", 64L));
  private final Map<String, Number> stats = new HashMap<>(Map.of("cycles", 1_234_567L));
  private final List<RunResult.Sharing> sharing = new ArrayList<>();
  private final List<RunResult.Skipped> skipped = new ArrayList<>();
  private final Map<String, Object> host = new HashMap<>();

  @Test
  void showsEverySectionInAnyLocale() {
    stats.putAll(Map.of("instructions", 9000, "tasks.committed", 5000, "tasks.aborted", 31));
    stats.putAll(
        Map.of("core_cycles", 800, "core_cycles.committed", 700, "core_cycles.aborted", 100));
    stats.putAll(Map.of("aborts.emulation", 1, "aborts.true_sharing", 30, "aborts.core", 0));
    stats.putAll(Map.of("l1d.accesses.read", 30, "l1d.accesses.write", 10, "l1d.misses.read", 1));
    stats.putAll(Map.of("l2u.accesses.read", 0, "verify.loads", 30, "verify.failures", 0));
    host.putAll(Map.of("seconds", 2.5, "region_seconds", 1.0));
    for (int i = 1; i <= 4; i++) {
      sharing.add(new RunResult.Sharing("true-sharing", i, "A.f", "A.java:" + i, "B.java:9"));
      skipped.add(new RunResult.Skipped("a.C" + i, i == 1 ? "" : "m", "too large"));
    }
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(render())
          .isEqualTo(
              """
              jspex: swarm, 64 cores
                cycles        1,234,567
                instructions  9,000
                tasks         5,000 committed, 31 aborted
                core cycles   87.5% committed, 12.5% aborted
                aborts        30 true sharing, 1 emulation
                miss rates    l1d 2.5%
                sharing       4 true-sharing on A.f: A.java:4 hit by B.java:9
                              3 true-sharing on A.f: A.java:3 hit by B.java:9
                              2 true-sharing on A.f: A.java:2 hit by B.java:9
                verify        passed, 30 loads
                host          2.5 s, 1.0 s of it simulating
                note          1 abort came from the emulator, not the hardware; engine=lockstep avoids them
                skipped       4 classes or methods
                              a.C1: too large
                              a.C2.m: too large
                              a.C3.m: too large
                              and 1 more in the result
                result        result.json
              """);
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void leavesOutSectionsWithoutCounters() {
    assertThat(render()).hasLineCount(3);
  }

  @Test
  void saysWhenNothingWasMeasured() {
    stats.put("cycles", 0);

    assertThat(render()).contains("no Tasks.run or Regions.measure").doesNotContain("cycles");
  }

  @Test
  void reportsFailedVerification() {
    stats.putAll(Map.of("verify.loads", 30, "verify.failures", 2));

    assertThat(render()).contains("FAILED: 2 wrong of 30 loads");
  }

  @Test
  void claimsNoPassWithoutChecks() {
    stats.putAll(Map.of("verify.loads", 0, "verify.failures", 0));
    assertThat(render()).contains("no loads were checked");

    machine.put("verify", false);
    assertThat(render()).doesNotContain("verify");
  }

  @Test
  void neutralisesControlCharacters() {
    machine.put("name", "a\033[2J");
    skipped.add(new RunResult.Skipped("b\r", "", "c\nd"));

    assertThat(render()).contains("a\\u001b[2J", "b\\u000d: c\\u000ad");
  }

  private String render() {
    return Summary.render(
        new RunResult(machine, stats, Map.of(), List.of(), sharing, skipped, host),
        Path.of("result.json"));
  }
}
