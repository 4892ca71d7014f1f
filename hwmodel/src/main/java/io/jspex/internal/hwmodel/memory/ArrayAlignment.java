package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Places arrays so that their elements, not their headers, start a line or a page. */
public final class ArrayAlignment {
  private final AddressSpace space;
  private final int lineSize;
  private final @Nullable Pages pages;
  private long nextHuge = Pages.HUGE_START;

  private ArrayAlignment(AddressSpace space, int lineSize, @Nullable Pages pages) {
    this.space = space;
    this.lineSize = lineSize;
    this.pages = pages;
  }

  /** Null if arrays lie like other objects. */
  public static @Nullable ArrayAlignment of(Settings settings, AddressSpace space) {
    String choice = settings.choice("layout.align_arrays");
    return choice.equals("none")
        ? null
        : new ArrayAlignment(
            space,
            settings.integer("line_size"),
            choice.equals("page") ? Pages.of(settings) : null);
  }

  /** Returns the address of the header. No other object shares the elements' lines or pages. */
  public long place(int headerBytes, long elementBytes) {
    if (pages != null && elementBytes >= pages.huge()) {
      long elements = align(nextHuge + headerBytes, pages.huge());
      nextHuge = align(elements + elementBytes, pages.huge());
      return elements - headerBytes;
    }
    long unit = pages != null && elementBytes >= pages.small() ? pages.small() : lineSize;
    long room = align(headerBytes, lineSize) + unit - lineSize + align(elementBytes, unit);
    return align(space.placeApart(room) + headerBytes, unit) - headerBytes;
  }

  private static long align(long value, long unit) {
    return (value + unit - 1) & -unit;
  }
}
