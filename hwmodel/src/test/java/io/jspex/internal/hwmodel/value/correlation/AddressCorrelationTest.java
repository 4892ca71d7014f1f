package io.jspex.internal.hwmodel.value.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.value.ValueRun;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressCorrelationTest {
  private static final String TINY =
      "levels=1 l1=data line_size=8 l1d.size=16 l1d.ways=1 memory.latency=20 acs.window=0 ";
  private static final int[] MEMORY = {5, 6, 5, 9, 1, 2, 3, 4};

  /** The words are known, and no cache has seen them. */
  private static ValueRun cold(String assignments) {
    ValueRun run = new ValueRun("address-correlation", TINY + "observe.skip=8 " + assignments);
    for (int word = 0; word < MEMORY.length; word++) {
      run.store(4L * word, MEMORY[word]);
    }
    return run;
  }

  /** After three misses, 0x00 has been evicted and has 0x08 as its donor. */
  private static ValueRun start(String assignments) {
    return cold(assignments).load(1, 0x00, 5).load(1, 0x08, 5).load(1, 0x10, 1);
  }

  private static long cyclesOfLoad(ValueRun run, long address, long value) {
    long before = run.now();
    return run.load(1, address, value).now() - before;
  }

  @Test
  void cancellingServesEveryLoadInTwoCyclesAndFetchesNothing() {
    ValueRun run = start("");

    assertThat(List.of(cyclesOfLoad(run, 0, 5), cyclesOfLoad(run, 0, 5))).containsOnly(2L);
    assertThat(cyclesOfLoad(run, 0x10, 1)).isEqualTo(1);
    run.assertCounts(
        Map.of(
            "acs.served.memory",
            2L,
            "acs.checked",
            2L,
            "l1d.bytes_from",
            3 * 8L,
            "l1d.misses.read",
            5L,
            "accesses",
            6L,
            "acs.baseline_cycles",
            5 * 21 + 1L,
            "cycles",
            3 * 21 + 5L));
  }

  @Test
  void withTheFillARepeatIsAServedPartialHitUntilTheLineArrives() {
    ValueRun run = start("acs.policy=with_l2");

    assertThat(List.of(cyclesOfLoad(run, 0, 5), cyclesOfLoad(run, 0, 5))).containsOnly(2L);
    assertThat(cyclesOfLoad(run.work(20), 0, 5)).isEqualTo(1);
    run.assertCounts(
        Map.of(
            "acs.served.memory",
            1L,
            "acs.served.partial",
            1L,
            "acs.loads.l1d",
            1L,
            "l1d.bytes_from",
            4 * 8L));
  }

  @Test
  void aNeighbourWithoutADonorWaitsForTheRestOfThatFill() {
    ValueRun run = start("acs.policy=with_l2").load(1, 0, 5);

    assertThat(cyclesOfLoad(run, 4, 6)).isEqualTo(21 - 2);
    assertThat(run.count("acs.loads.partial")).isEqualTo(1);
  }

  @Test
  void aRealMissOnTheLineRemovesItsEntry() {
    ValueRun run = start("");

    assertThat(cyclesOfLoad(run, 0x04, 6)).isEqualTo(21);
    assertThat(cyclesOfLoad(run, 0x00, 5)).isEqualTo(1);
    assertThat(run.count("acs.loads.donor")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"7, 21", "5, 2"})
  void onlyAStoreThatChangesTheDonorEndsItsService(int stored, int cycles) {
    assertThat(cyclesOfLoad(start("").store(0x08, stored), 0, 5)).isEqualTo(cycles);
  }

  @Test
  void aDonorThatHasGotItsValueBackIsNone() {
    assertThat(cyclesOfLoad(start("").store(0x08, 7).store(0x08, 5), 0, 5)).isEqualTo(21);
  }

  @Test
  void evictingTheDonorEndsItsService() {
    assertThat(cyclesOfLoad(start("").load(1, 0x18, 3), 0, 5)).isEqualTo(21);
  }

  @Test
  void aWordThatIsEvictedAlreadyGetsNoDonor() {
    assertThat(cyclesOfLoad(start("").store(0x0C, 6), 0x04, 6)).isEqualTo(21);
  }

  @Test
  void aStoreThatWasNotSeenIsCountedAndNotServed() {
    start("").load(1, 0, 8).assertCounts(Map.of("values.corrected", 1L, "acs.loads.donor", 0L));
  }

  @Test
  void unknownWordsNeverLink() {
    ValueRun run = start("").intrinsic(Operand.INTRINSIC, AccessKind.WRITE, 0x08, 4);

    assertThat(cyclesOfLoad(run.load(1, 0x08, 5), 0, 5)).isEqualTo(21);
  }

  /**
   * Figure 11. All four words hold 5, and the store to 0x08 is of the register that 0x00 filled.
   */
  @ParameterizedTest
  @CsvSource({"0x00, 2", "0x04, 21", "0x0C, 21"})
  void theQueueLinksAStoreToTheLoadOfItsRegisterOnly(long address, int cycles) {
    ValueRun run = cold("acs.linking=queue acs.links=2").load(1, 0x00, 5);
    run.access(2, AccessKind.WRITE, 0x04, 4, 5, ValueRun.instruction(7));
    run.access(3, AccessKind.WRITE, 0x0C, 4, 5, ValueRun.instruction(8));
    run.access(4, AccessKind.WRITE, 0x08, 4, 5, ValueRun.instruction(1));
    run.load(5, address < 8 ? 0x10 : 0x18, address < 8 ? 1 : 3);

    assertThat(cyclesOfLoad(run, address, 5)).isEqualTo(cycles);
  }

  @ParameterizedTest
  @CsvSource({"0, 72", "4, 48", "64, 32"})
  void theWindowLetsMissesOverlapWorkAndEachOther(int window, long cycles) {
    // With 4, the sixth instruction waits until the first miss is back, in cycle 21.
    ValueRun run =
        cold("acs.policy=none acs.window=" + window).load(1, 0, 5).load(1, 8, 5).work(30);

    assertThat(run.count("cycles")).isEqualTo(cycles);
  }

  @Test
  void theProfileCountsDonorsAndFindsTheNearest() {
    ValueRun run = start("acs.profile=true").load(1, 0, 5);

    run.assertCounts(
        Map.of(
            "acs.donors.misses.to_10",
            1L,
            "acs.byte_distance.max",
            8L,
            "acs.set_distance.max",
            1L,
            "acs.same_set.misses",
            0L));
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void countsAsTablesOfPairsDo(@ForAll long seed) {
    Random random = new Random(seed);
    String assignments =
        TINY
            + "line_size=16 l1d.size=128 l1d.ways=2 acs.baseline=false acs.policy=%s acs.linking=%s acs.links=%s acs.links_serve=%s"
                .formatted(
                    random.nextBoolean() ? "cancel_l2" : "with_l2",
                    random.nextInt(4) == 0 ? "same-set" : "value",
                    random.nextBoolean() ? "unbounded" : 2 + random.nextInt(7),
                    random.nextBoolean() ? "members" : "any");
    ValueRun run = new ValueRun("address-correlation", assignments);
    // Enough lines, in some runs, for spent entries to be swept.
    int words = random.nextInt(3) == 0 ? 1000 : 96;
    NaiveCorrelation naive =
        new NaiveCorrelation(TestMachines.preset("address-correlation", assignments), words);
    run.sink.zeroed(0, 4L * words);
    for (int step = 0; step < 1000; step++) {
      int size = random.nextInt(4) == 0 ? 8 : 4;
      int address = 4 * random.nextInt(random.nextBoolean() ? 96 : words) & -size;
      if (random.nextInt(3) == 0) {
        int value = random.nextInt(9);
        run.store(address, value);
        naive.store(address / 4, value);
      } else {
        run.access(1, AccessKind.READ, address, size, naive.load(address / 4, size / 4), 0);
      }
    }

    run.assertCounts(naive.counts);
    assertThat(run.count("cycles")).isEqualTo(naive.now);
    assertThat(run.sum("acs.loads.")).isEqualTo(run.count("acs.loads"));
  }

  /** A donor with another value than the load's would throw. */
  @Property(tries = 15, seed = "1", shrinking = ShrinkingMode.OFF)
  void donorsAreRightOnSeveralCoresWithCopiesAndLittleMemory(@ForAll long seed) {
    Random random = new Random(seed);
    ValueRun run =
        new ValueRun(
            "address-correlation",
            "cores=3 l1=data line_size=16 l1d.size=256 l2u.line_size=16 l2u.size=1K l2u.inclusion=inclusive"
                + " values.memory=8K acs.profile=true acs.window="
                + random.nextInt(40)
                + " l1d.write_allocate="
                + random.nextBoolean()
                + (random.nextBoolean() ? " acs.policy=with_l2" : "")
                + (random.nextBoolean() ? " acs.links=8 acs.links_serve=any" : ""));
    ByteBuffer heap = ByteBuffer.allocate(3 * 4096).order(ByteOrder.LITTLE_ENDIAN);
    for (int step = 0; step < 4000; step++) {
      if (random.nextInt(30) == 0) {
        run.sink.switchTo(random.nextInt(3));
      }
      int size = 1 << random.nextInt(4);
      int page = random.nextInt(300) == 0 ? 2 : random.nextInt(2);
      int address = (4096 * page + random.nextInt(400)) & -size;
      int action = random.nextInt(30);
      if (action == 0) {
        int from = random.nextInt(400);
        System.arraycopy(heap.array(), from, heap.array(), address, size);
        run.sink.copied(from, address, size);
        run.intrinsic(Operand.COPIED, AccessKind.WRITE, address, size);
        continue;
      } else if (action < 6) {
        heap.put(address, (byte) random.nextInt(2));
      }
      long value = heap.getLong(address) & (-1L >>> (64 - 8 * size));
      run.work(random.nextInt(20))
          .access(1, action < 6 ? AccessKind.WRITE : AccessKind.READ, address, size, value, 0);
    }

    assertThat(run.count("values.corrected")).isZero();
    assertThat(run.count("acs.checked"))
        .isPositive()
        .isEqualTo(run.sum("acs.served."))
        .isEqualTo(run.sum("acs.donors."));
    assertThat(run.count("l1d.accesses.read") + run.count("l1d.accesses.write"))
        .isEqualTo(run.count("accesses"));
  }
}
