package io.jspex.internal.hwmodel.traffic;

import static io.jspex.internal.hwmodel.observe.Symbols.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.hwmodel.memory.ArrayAlignment;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTrafficTest {
  private static final String ALL =
      "l1=data traffic.count=true traffic.zero_pages=true traffic.empty_at_entry=true"
          + " traffic.drain_at_exit=true ";

  private final Symbols symbols = new Symbols();
  private final int region = symbols.intern(new Symbols.Region("kernel"));

  @ParameterizedTest
  @CsvSource({
    "false, none,          1,       196608, 65536",
    "false, none,          16,      196608, 65536",
    "false, none,          32,      98304,  32768",
    "false, none,          128,     24576,  8192",
    "true,  none,          1,       131072, 65536",
    "true,  none,          4096,    512,    65536",
    "true,  none,          1048576, 2,      32768",
    "false, miss-distance, 32,      196605, 32768",
    "false, miss-distance, 64,      147450, 16384",
    "false, miss-distance, 128,     24576,  8192"
  })
  void theVectorProduct(boolean untouched, String prefetcher, int stride, long reads, long writes) {
    Settings settings =
        Settings.load("intel-access-patterns", Map.of("l2u.prefetcher", prefetcher));
    ObservedMachine machine = new ObservedMachine(settings, symbols);
    ArrayAlignment arrays = ArrayAlignment.of(settings, new AddressSpace(1, 64));
    int bytes = 4 << 20;
    long[] starts = new long[3];
    for (int array = 0; array < 3; array++) {
      starts[array] = arrays.place(16, bytes) + 16;
      for (int at = 0; at < bytes && !(untouched && array == 2); at += 4096) {
        access(machine, true, starts[array] + at);
      }
    }
    machine.region(region);
    for (long at = 0; at < bytes; at += 4L * stride) {
      machine.instructions(0, 1, NONE);
      for (int array = 0; array < 3; array++) {
        access(machine, array == 2, starts[array] + at);
      }
    }
    RunResult result = TestMachines.resultOf(machine.finish());

    long touched = bytes / Math.max(64, 4L * stride);
    assertThat(result.stats())
        .containsEntry("dram.reads", reads)
        .containsEntry("dram.writes", writes)
        .containsEntry("dram.reads.load", 2 * touched)
        .containsEntry("dram.reads.store", untouched ? 0 : touched)
        .containsEntry("dram.reads.prefetch", reads - (untouched ? 2 : 3) * touched)
        .containsEntry("dram.pages_zeroed", untouched ? writes / 32768 : 0);
    assertThat(result.tables().get("kernels"))
        .extracting(row -> List.of(row.labels().get("stride"), row.labels().get("output")))
        .isEqualTo(
            stride > 8192
                ? List.of()
                : List.of(List.of((long) stride, untouched ? "untouched" : "initialised")));
  }

  @Property(tries = 60, seed = "1")
  void agreesWithAListOfLines(@ForAll long seed) {
    Random random = new Random(seed);
    ObservedMachine machine =
        machine(ALL + "cores=1 levels=1 l1d.size=2K l1d.ways=32 layout.page_size=1K");
    NaiveMemory naive = new NaiveMemory();
    for (int visit = 0; visit < 3; visit++) {
      machine.region(region);
      for (int i = 0; i < 200; i++) {
        long line = random.nextInt(40 + 60 * visit);
        boolean write = random.nextInt(5) == 0;
        access(machine, write, 64 * line);
        naive.access(line, write);
      }
      machine.region(NONE);
      naive.drain();
      access(machine, true, 1 << 20);
    }
    RunResult result = TestMachines.resultOf(machine.finish());

    for (Map<String, Number> stats :
        List.of(result.stats(), result.tables().get("regions").get(0).stats())) {
      assertThat(stats.getOrDefault("dram.reads.store", 0L)).isEqualTo(naive.storeReads);
      assertThat(stats)
          .containsEntry("dram.reads.load", naive.loadReads)
          .containsEntry("dram.writes", naive.writes)
          .containsEntry("dram.pages_zeroed", (long) naive.pages.size());
    }
  }

  /** A fully associative cache of 32 lines, with pages of 16. */
  private static final class NaiveMemory {
    final Map<Long, Boolean> dirty = new LinkedHashMap<>();
    final Set<Long> pages = new HashSet<>();
    long loadReads;
    long storeReads;
    long writes;

    void access(long line, boolean write) {
      if (write && pages.add(line / 16)) {
        for (int i = 0; i < 16; i++) {
          use(line / 16 * 16 + i, true);
        }
      }
      loadReads += !write && !dirty.containsKey(line) ? 1 : 0;
      storeReads += write && !dirty.containsKey(line) ? 1 : 0;
      use(line, write);
    }

    void use(long line, boolean write) {
      dirty.put(line, Boolean.TRUE.equals(dirty.remove(line)) || write);
      if (dirty.size() > 32) {
        writes += dirty.remove(dirty.keySet().iterator().next()) ? 1 : 0;
      }
    }

    void drain() {
      writes += dirty.values().stream().filter(Boolean::booleanValue).count();
      dirty.clear();
    }
  }

  @Property(tries = 40, seed = "2")
  void theCausesAddUpToWhatTheLastCacheMoved(@ForAll long seed) {
    Random random = new Random(seed);
    String prefetcher = List.of("l1d", "l2u", "l3u").get(random.nextInt(3));
    ObservedMachine machine =
        machine(
            ALL
                + "cores=%d l1d.size=1K l2u.size=2K l3u.size=8K %s.prefetcher=on-miss"
                    .formatted(1 + random.nextInt(3), prefetcher));
    for (int i = 0; i < 1000; i++) {
      machine.switchTo(random.nextInt(3));
      access(machine, random.nextBoolean(), 64L * random.nextInt(500));
    }
    Map<String, Number> stats = TestMachines.resultOf(machine.finish()).stats();

    long reads = stats.get("l3u.bytes_from").longValue() / 64;
    long writes = stats.get("l3u.bytes_to").longValue() / 64;
    long load = stats.get("dram.reads.load").longValue();
    long store = stats.get("dram.reads.store").longValue();
    assertThat(stats)
        .containsEntry("dram.reads", reads)
        .containsEntry("dram.writes", writes)
        .containsEntry("dram.lines", reads + writes)
        .containsEntry("dram.reads.prefetch", reads - load - store);
    if (prefetcher.equals("l3u")) {
      assertThat(stats).containsEntry("l3u.prefetches.issued", reads - load - store);
    }
  }

  @Property(tries = 50, seed = "3")
  void alignedArraysShareNoPageOrLine(@ForAll long seed) {
    Random random = new Random(seed);
    AddressSpace space = new AddressSpace(1, 64);
    ArrayAlignment arrays =
        ArrayAlignment.of(TestMachines.desktop("layout.align_arrays=page"), space);
    for (int i = 0; i < 20; i++) {
      long before = space.place(24) + 24;
      int bytes = random.nextInt(12_000);
      long unit = bytes >= 4096 ? 4096 : 64;
      long header = arrays.place(16, bytes);

      assertThat(header).isGreaterThanOrEqualTo(before);
      assertThat((header + 16) % unit).isZero();
      assertThat(space.place(8) / unit).isGreaterThan((header + 15 + bytes) / unit);
    }
  }

  @Test
  void anotherKernelGetsNoPrediction() {
    ObservedMachine machine = machine(ALL + "cores=1 traffic.predict=true");
    for (int i = 0; i < 30; i++) {
      access(machine, i % 3 == 2, 4L * i);
    }
    RunResult result = TestMachines.resultOf(machine.finish());

    assertThat(result.stats()).doesNotContainKey("dram.predicted.reads");
    assertThat(result.notes()).anyMatch(note -> note.contains("left out 1 of 1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"observe.skip=5", "levels=2", "layout.page_size=3K"})
  void whatWouldMiscountPagesIsRefused(String setting) {
    assertThatThrownBy(() -> machine(ALL + setting)).isInstanceOf(UsageException.class);
  }

  private ObservedMachine machine(String settings) {
    return new ObservedMachine(TestMachines.desktop(settings), symbols);
  }

  private static void access(ObservedMachine machine, boolean write, long address) {
    machine.access(write ? AccessKind.WRITE : AccessKind.READ, address, 4, NONE, NONE, NONE);
  }
}
