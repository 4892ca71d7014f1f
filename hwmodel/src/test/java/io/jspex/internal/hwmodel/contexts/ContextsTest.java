package io.jspex.internal.hwmodel.contexts;

import static io.jspex.internal.hwmodel.observe.Symbols.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContextsTest {
  private static final String PAPER =
      "levels=1 l1=data l1d.latency=1 branch.penalty=0 contexts.switch_cycles=2 ";
  private static final String MARKED = PAPER + "memory.latency=0 contexts.remote=marked ";
  private static final String MISSES = PAPER + "memory.latency=128 contexts.remote=misses ";
  private static final String SYNTHETIC = PAPER + "contexts.remote=synthetic ";
  private static final int ITEMS = 3;

  private final Symbols symbols = new Symbols();

  // Each context's next fresh address, and the next item of its packet.
  private final long[] fresh = new long[8];
  private final long[] item = new long[8];
  private ObservedMachine machine;
  private RunResult result;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 8, 9, 14})
  void withoutPrefetchingEfficiencyIsLinearAndThenFlat(int n) {
    synthetic("contexts.prefetch=none synthetic.references=100 synthetic.threads=" + n);

    assertThat(figure("efficiency")).isEqualTo(n <= 8 ? 16.0 * n / 146 : 16.0 / 18);
    assertThat(figure("threads.active") + figure("threads.ready") + figure("threads.suspended"))
        .isCloseTo(n, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"switch, 194", "run, 178", "run-async, 178"})
  void oneThreadThatPrefetchesEverything(String mode, int period) {
    synthetic(
        "synthetic.threads=1 synthetic.prefetched=1 synthetic.references=100 contexts.prefetch="
            + mode);

    assertThat(figure("efficiency")).isEqualTo(64.0 / period);
    assertThat(figure("model.first_order")).isCloseTo(64.0 / period, within(1e-12));
    assertThat(figure("gain")).isCloseTo(4.0 * 146 / period - 1, within(1e-12));
  }

  @Test
  void waitingForOneItemBeatsWaitingForTheSlowest() {
    String items =
        "synthetic.threads=1 synthetic.prefetched=1 synthetic.references=40000"
            + " contexts.latencies=exponential-items contexts.prefetch=";
    synthetic(items + "switch");
    // The mean of the greatest of four exponential draws.
    assertThat(figure("suspension"))
        .isCloseTo(128 * (1 + 1 / 2.0 + 1 / 3.0 + 1 / 4.0), within(5.0));
    synthetic(items + "run");
    double synchronous = figure("efficiency");
    synthetic(items + "run-async");

    assertThat(figure("efficiency")).isGreaterThan(synchronous * 1.03);
  }

  @Property(tries = 150, seed = "1")
  void agreesWithANaiveProcessorHoweverTheStreamsAreInterleaved(@ForAll long seed) {
    Random random = new Random(seed);
    String mode = List.of("none", "switch", "run", "run-async").get(random.nextInt(4));
    int latency = 1 + random.nextInt(30);
    int switchCycles = random.nextInt(4);
    List<String> threads = new ArrayList<>();
    for (int left = 1 + random.nextInt(5); left > 0; left--) {
      threads.add(randomThread(random));
    }
    start(
        (random.nextBoolean() ? MARKED + "contexts.latency=" : MISSES + "memory.latency=")
            + "%d contexts.switch_cycles=%d contexts.prefetch=%s"
                .formatted(latency, switchCycles, mode));
    int[] done = new int[threads.size()];
    for (int left = String.join("", threads).length(); left > 0; ) {
      int id = random.nextInt(done.length);
      if (done[id] < threads.get(id).length()) {
        run(id, String.valueOf(threads.get(id).charAt(done[id]++)));
        left--;
      }
    }
    finish();

    NaiveProcessor naive = new NaiveProcessor(threads, mode, latency, switchCycles);
    NaiveProcessor plain = new NaiveProcessor(threads, "none", latency, switchCycles);
    assertThat(result.stats())
        .containsEntry("cycles", naive.cycles)
        .containsEntry("instructions", naive.useful)
        .containsEntry("contexts.cycles.useful", naive.useful)
        .containsEntry("contexts.switches", naive.switches)
        .containsEntry("contexts.cycles.switching", naive.switches * switchCycles)
        .containsEntry(
            "contexts.cycles.idle", naive.cycles - naive.useful - naive.switches * switchCycles)
        .containsEntry("contexts.thread_cycles.ready", naive.readyCycles)
        .containsEntry(
            "contexts.efficiency_without_prefetch", plain.useful / (double) plain.cycles);
  }

  private static String randomThread(Random random) {
    StringBuilder text = new StringBuilder("w");
    for (int left = random.nextInt(40), items = 0; left > 0; left--) {
      char op = "wwwfiuu".charAt(random.nextInt(7));
      if (op != 'u' || items-- > 0) {
        text.append(op);
      }
      items = op == 'i' ? ITEMS : items;
    }
    return text.toString();
  }

  @Test
  void contextsShareTheirCache() {
    start(MISSES);
    for (int id = 0; id < 3; id++) {
      run(id, "w");
      machine.access(AccessKind.READ, 4096, 4, NONE, NONE, NONE);
    }
    machine.prefetch(4096, 8, NONE);

    assertThat(finish().stats())
        .containsEntry("contexts.references.unprefetched", 1L)
        .containsEntry("contexts.packets", 0L)
        .containsEntry("cycles", 1L + 2 + 128);
  }

  @Test
  void anItemServesOneLoadAndNoStore() {
    start(MARKED);
    run(0, "wi");
    for (AccessKind kind : List.of(AccessKind.WRITE, AccessKind.READ, AccessKind.READ)) {
      machine.access(kind, item[0], 8, NONE, NONE, NONE);
    }

    assertThat(finish().stats())
        .containsEntry("contexts.references.prefetched", 1L)
        .containsEntry("contexts.references.unprefetched", 2L);
  }

  @Test
  void onlyMarkedWordsAreRemote() {
    RemoteData data = new RemoteData();
    data.mark(504, 1040);

    for (long address = 0; address < 2048; address += 4) {
      assertThat(data.contains(address)).isEqualTo(address >= 504 && address < 1544);
    }
  }

  @Test
  void eachRegionHasItsOwnCyclesAndTheRestNone() {
    start(MARKED + "contexts.prefetch=none");
    run(0, "wfwf");
    for (String name : List.of("a", "b", "b")) {
      machine.region(symbols.intern(new Symbols.Region(name)));
      run(0, "wfwi");
      machine.region(NONE);
      run(0, "wwwf");
    }

    assertThat(finish().tables().get("regions"))
        .extracting(row -> row.stats().get("cycles"))
        .containsExactly(132L, 264L);
    assertThat(result.stats()).containsEntry("cycles", 396L);
    assertThat(result.notes()).anyMatch(note -> note.contains("Prefetch calls were ignored"));
  }

  @Test
  void samplesAreScaledAndRatiosAreNot() {
    start(MARKED + "sampling.period=100 sampling.length=10 sampling.warmup=10");
    run(0, "wwwwwf".repeat(2000));

    assertThat(finish().stats()).containsEntry("cycles", 2000L * 135);
    assertThat(figure("measured.r")).isEqualTo(5);
    assertThat(figure("model.r")).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"ignore, 134", "follow, 264"})
  void aThreadThatWakesMayFollowTheOneBefore(String waits, long cycles) {
    start(MARKED + "contexts.waits=" + waits);
    run(0, "wf");
    machine.switchTo(1);
    machine.wake();
    run(1, "wf");
    run(0, waits.equals("follow") ? "ww" : "");

    assertThat(finish().stats()).containsEntry("cycles", cycles);
  }

  @Test
  void aThreadBeyondTheLookaheadIsReported() {
    start(MARKED + "contexts.lookahead=4");
    run(0, "wf".repeat(10));
    run(1, "wf");

    assertThat(finish().notes()).anyMatch(note -> note.contains("DEPEND ON THE HOST"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"l1d.prefetcher=stride", "observe.interval=9", "prefetch.software=true"})
  void partsThatNeedTheTimeAreRefused(String setting) {
    assertThatThrownBy(() -> start(MARKED + setting))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("contexts.remote");
  }

  private void synthetic(String settings) {
    start(SYNTHETIC + settings);
    run(0, "wwf");
    assertThat(finish().stats()).containsEntry("instructions", 0L);
  }

  private void start(String settings) {
    machine = new ObservedMachine(TestMachines.desktop(settings.strip()), symbols);
    for (int id = 0; id < fresh.length; id++) {
      fresh[id] = (id + 1L) << 20;
      machine.markRemote(fresh[id], 1 << 18);
    }
  }

  /** In {@link NaiveProcessor}'s letters. Each item has a line to itself. */
  private void run(int id, String text) {
    machine.switchTo(id);
    for (char op : text.toCharArray()) {
      switch (op) {
        case 'w' -> machine.instructions(0, 1, NONE);
        case 'i' -> {
          item[id] = fresh[id];
          machine.prefetch(item[id], 64 * ITEMS, NONE);
          fresh[id] += 64 * ITEMS;
        }
        default -> {
          long[] next = op == 'f' ? fresh : item;
          machine.access(AccessKind.READ, next[id], 8, NONE, NONE, NONE);
          next[id] += 64;
        }
      }
    }
  }

  private RunResult finish() {
    result = TestMachines.resultOf(machine.finish());
    return result;
  }

  private double figure(String name) {
    return result.stats().get("contexts." + name).doubleValue();
  }
}
