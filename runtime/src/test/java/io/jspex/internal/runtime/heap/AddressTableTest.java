package io.jspex.internal.runtime.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.runtime.code.CodeRegistry;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AddressTableTest {
  private final AddressTable table =
      new AddressTable(new AddressSpace(1, 64), new Layouts(new CodeRegistry()));

  @Test
  void equalObjectsKeepAddressesOfTheirOwnAsTheTableGrows() {
    List<String> objects = Stream.generate(() -> new String("same")).limit(20_000).toList();
    List<Long> addresses = objects.stream().map(table::addressOf).toList();

    assertThat(addresses).isSorted().doesNotHaveDuplicates();
    assertThat(objects.stream().map(table::addressOf).toList()).isEqualTo(addresses);
  }

  @Test
  void garbageDoesNotGrowTheTable() {
    Object kept = new Object();
    long address = table.addressOf(kept);

    for (int round = 0; round < 40; round++) {
      for (int i = 0; i < 10_000; i++) {
        table.addressOf(new Object());
      }
      System.gc();
    }

    assertThat(table.capacity()).isLessThan(100_000);
    assertThat(table.addressOf(kept)).isEqualTo(address);
  }
}
