package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;

/** The two sizes of page. Huge pages have a range of addresses to themselves. */
public record Pages(long small, long huge) {
  /** Far above the other synthetic addresses, and where no common system maps anything. */
  static final long HUGE_START = 1L << 44;

  public static Pages of(Settings settings) {
    return new Pages(settings.bytes("layout.page_size"), settings.bytes("layout.huge_page_size"));
  }

  public long sizeAt(long address) {
    return address >= HUGE_START && address < 2 * HUGE_START ? huge : small;
  }
}
