package io.jspex.internal.runtime.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jspex.internal.runtime.code.CodeRegistry;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  static class Mixed {
    static int shared;
    byte b;
    Object reference;
    long l;
    char c;
    double d;
    boolean z;
    float f;
    short s;
  }

  static class Gap {
    long wide;
  }

  static class FillsGap extends Gap {
    byte b;
    short s;
    Object reference;
  }

  static class OneByte {
    byte first;
  }

  static class TwoGaps extends OneByte {
    long wide;
    byte second;
    short narrow;
  }

  static class GapThenByte extends Gap {
    int fills;
    byte last;
  }

  static class LargeGapFirst extends GapThenByte {
    long leavesSeven;
  }

  static class Splits extends LargeGapFirst {
    short s;
    byte b;
    Object reference;
  }

  private final Layouts layouts = new Layouts(new CodeRegistry());

  @ParameterizedTest
  @ValueSource(
      classes = {
        Mixed.class,
        FillsGap.class,
        TwoGaps.class,
        Splits.class,
        ArrayList.class,
        TreeMap.class,
        HashMap.class,
        BigInteger.class
      })
  void fieldsLieWhereHotSpotPutsThem(Class<?> type) {
    assumeTrue(
        Runtime.version().feature() <= 21 || type.getEnclosingClass() != null,
        "later JVMs put a subclass's references first if its superclass ends with one");

    assertThat(layouts.of(type).instanceFields())
        .isNotEmpty()
        .allSatisfy(
            slot -> assertThat((long) slot.value.offset()).isEqualTo(slot.value.realOffset()));
  }

  @Test
  void sizesIncludeHeadersAndPadding() {
    assertThat(layouts.sizeOf(new Object())).isEqualTo(16);
    assertThat(layouts.sizeOf(new Mixed())).isEqualTo(48);
    assertThat(layouts.sizeOf(new byte[9])).isEqualTo(32);
    assertThat(layouts.sizeOf(new Object[2])).isEqualTo(24);
    assertThat(layouts.sizeOf(Mixed.class)).isEqualTo(8);
  }
}
