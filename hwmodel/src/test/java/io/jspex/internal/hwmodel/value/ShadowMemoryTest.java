package io.jspex.internal.hwmodel.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class ShadowMemoryTest {
  private static final int SPAN = 96;

  /** So that the bytes straddle two pages. */
  private static final long BASE = 7 * ShadowMemory.PAGE_BYTES - 48;

  private static Operand operand(long address, int size, Long bits) {
    Operand operand = new Operand();
    operand.address = address;
    operand.size = size;
    operand.hasValue = bits != null;
    operand.bits = bits == null ? 0 : bits;
    return operand;
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void holdsWhatAnArrayOfBytesWould(@ForAll long seed) {
    Random random = new Random(seed);
    Counters counters = new Counters();
    ShadowMemory memory = new ShadowMemory(1 << 20, counters, ShadowMemory.Listener.NONE);
    Byte[] bytes = new Byte[SPAN];
    long corrected = 0;
    for (int step = 0; step < 200; step++) {
      int size = 1 << random.nextInt(4);
      int aligned = random.nextInt(SPAN) & -size;
      int length = random.nextInt(30);
      int from = random.nextInt(SPAN - length);
      int to = random.nextInt(SPAN - length);
      int action = random.nextInt(5);
      if (action < 2) {
        long bits = random.nextLong() & 0x0100_0001_0000_0180L;
        boolean differs = false;
        for (int i = 0; i < size; i++) {
          differs |= bytes[aligned + i] != null && bytes[aligned + i] != (byte) (bits >> 8 * i);
          bytes[aligned + i] = (byte) (bits >> 8 * i);
        }
        corrected += action == 0 && differs ? 1 : 0;
        Consumer<Operand> access = action == 0 ? memory::load : memory::store;
        access.accept(operand(BASE + aligned, size, bits));
      } else if (action == 2) {
        System.arraycopy(bytes, from, bytes, to, length);
        memory.copy(BASE + from, BASE + to, length);
      } else if (action == 3) {
        Arrays.fill(bytes, to, to + length, (byte) 0);
        memory.zero(BASE + to, length);
      } else {
        Arrays.fill(bytes, to, to + length / 3, null);
        memory.store(operand(BASE + to, length / 3, null));
      }
      assertThat(contents(memory)).isEqualTo(Arrays.asList(bytes));
    }
    assertThat(counters.counter("values.corrected").value()).isEqualTo(corrected);
  }

  private static List<Byte> contents(ShadowMemory memory) {
    List<Byte> bytes = new ArrayList<>();
    for (long address = BASE; address < BASE + SPAN; address++) {
      int shift = Operand.shiftOf(address);
      boolean known = (byte) (memory.known(address >>> 3) >>> shift) == -1;
      bytes.add(known ? (Byte) (byte) (memory.bits(address >>> 3) >>> shift) : null);
    }
    return bytes;
  }

  @Test
  void garbageDisplacesNeitherMoreMemoryNorThePagesInUse() {
    ShadowMemory memory = new ShadowMemory(1 << 15, new Counters(), ShadowMemory.Listener.NONE);
    memory.store(operand(1L << 30, 8, 7L));
    for (long page = 1; page < 1000; page++) {
      memory.zero(page * ShadowMemory.PAGE_BYTES, 16);
      memory.load(operand(0, 8, 42L));
    }
    List<String> notes = new ArrayList<>();
    memory.addNotes(notes);

    assertThat(memory.pages()).isEqualTo(8);
    assertThat(memory.bits(0)).isEqualTo(42);
    assertThat(memory.known(1L << 27)).isZero();
    assertThat(memory.known(999L * ShadowMemory.PAGE_BYTES / 8 + 2)).isZero();
    assertThat(notes).singleElement().asString().contains("values.memory");
  }
}
