package io.jspex.internal.hwmodel.trace;

/**
 * How wide a text's characters are, as its byte-order mark or its zero bytes show. Everything that
 * matters in a trace is ASCII, so wider text is narrowed to one byte a character.
 */
record TextEncoding(int width, boolean bigEndian) {
  private static final int NO_BREAK_SPACE = 0xa0;
  private static final int BYTE_ORDER_MARK = 0xfeff;
  private static final int CHARACTERS_TRIED = 3;

  static TextEncoding of(byte[] head) {
    for (int width = 4; width > 1; width /= 2) {
      for (boolean bigEndian : new boolean[] {false, true}) {
        TextEncoding encoding = new TextEncoding(width, bigEndian);
        if (encoding.fits(head)) {
          return encoding;
        }
      }
    }
    return new TextEncoding(1, false);
  }

  private boolean fits(byte[] head) {
    if (head.length >= width && unitAt(head, 0) == BYTE_ORDER_MARK) {
      return true;
    }
    for (int at = 0; at < CHARACTERS_TRIED * width; at += width) {
      if (at + width > head.length || unitAt(head, at) <= 0 || unitAt(head, at) > 0xff) {
        return false;
      }
    }
    return true;
  }

  /** Narrows in place, and returns the new length. Half a character becomes a zero byte. */
  int narrow(byte[] bytes, int start, int length) {
    if (width == 1) {
      return length;
    }
    int count = 0;
    for (int at = 0; at < length; at += width) {
      int unit = at + width <= length ? unitAt(bytes, start + at) : 0;
      boolean blank = unit == BYTE_ORDER_MARK || unit == NO_BREAK_SPACE;
      bytes[start + count++] = (byte) (blank ? ' ' : (unit & ~0x7f) == 0 ? unit : '?');
    }
    return count;
  }

  private int unitAt(byte[] bytes, int at) {
    int unit = 0;
    for (int i = 0; i < width; i++) {
      unit = unit << 8 | (bytes[at + (bigEndian ? i : width - 1 - i)] & 0xff);
    }
    return unit;
  }
}
