package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Splits a text trace into lines and fields, in place. Lines end in LF, CRLF or CR. */
final class TextScanner {
  private static final int CHUNK = 1 << 16;
  private static final int LONGEST_LINE = 1 << 16;
  private static final int LONGEST_QUOTATION = 60;
  private static final int DOS_END_OF_FILE = 0x1a;
  private static final byte[] DIGITS = digits();

  /** Has room for a word that is read at the very end. */
  final byte[] buffer = new byte[LONGEST_LINE + CHUNK + 32];

  int position;

  /** Just after the last line end in the buffer. */
  int limit;

  /** The current line, from 1. */
  long line = 1;

  private final TraceInput input;
  private final TextEncoding encoding;
  private int filled;
  private int lineStart;
  private boolean ended;

  TextScanner(TraceInput input) {
    this.input = input;
    encoding = TextEncoding.of(input.head);
  }

  private static byte[] digits() {
    byte[] digits = new byte[256];
    Arrays.fill(digits, (byte) -1);
    for (int c = 0; c < 128; c++) {
      digits[c] = (byte) Character.digit(c, 16);
    }
    return digits;
  }

  /** The value of a hexadecimal digit, or a negative number. */
  static int digit(byte character) {
    return DIGITS[character & 0xff];
  }

  /** Goes to the first field of the next line that is neither blank nor a comment. */
  boolean nextRecord() {
    while (position < limit || refill()) {
      lineStart = position;
      skipBlanks();
      if (!atLineEnd() && buffer[position] != '#') {
        return true;
      }
      skipLine();
    }
    return false;
  }

  private boolean refill() {
    filled -= limit;
    System.arraycopy(buffer, limit, buffer, 0, filled);
    position = 0;
    lineStart = 0;
    limit = 0;
    while (limit == 0 && !ended) {
      if (filled > LONGEST_LINE) {
        throw damage("the line is longer than " + LONGEST_LINE + " bytes");
      }
      int got = input.read(buffer, filled, CHUNK);
      filled += encoding.narrow(buffer, filled, got);
      ended = got < CHUNK;
      if (ended) {
        buffer[filled++] = '\n';
      }
      // A CR at the very end may be half of a CRLF.
      limit = buffer[filled - 1] == '\r' ? filled - 1 : filled;
      while (limit > 0 && !isLineEnd(buffer[limit - 1])) {
        limit--;
      }
    }
    return limit > 0;
  }

  /** Passes the rest of the line, whatever text it holds. */
  void skipLine() {
    while (!atLineEnd()) {
      if (buffer[position++] == 0) {
        throw damage("a zero byte is not text");
      }
    }
    if (buffer[position++] == '\r' && position < limit && buffer[position] == '\n') {
      position++;
    }
    line++;
  }

  void expectLineEnd() {
    skipBlanks();
    if (!atLineEnd() && buffer[position] != '#') {
      throw damage("expected the end of the line");
    }
    skipLine();
  }

  private boolean atLineEnd() {
    return isLineEnd(buffer[position]);
  }

  private static boolean isLineEnd(byte character) {
    return character == '\n' || character == '\r';
  }

  /** Returns whether there were any. */
  private boolean skipBlanks() {
    int start = position;
    for (int width = blankWidth(); width > 0; width = blankWidth()) {
      position += width;
    }
    return position > start;
  }

  /** No-break spaces and byte-order marks, which joined files have anywhere, are blanks too. */
  private int blankWidth() {
    int first = buffer[position] & 0xff;
    if (first < 0x80) {
      return first == ' ' || first == '\t' || first == '\f' || first == DOS_END_OF_FILE ? 1 : 0;
    }
    int second = buffer[position + 1] & 0xff;
    if (first == 0xef && second == 0xbb && (buffer[position + 2] & 0xff) == 0xbf) {
      return 3;
    }
    return first == 0xc2 && second == 0xa0 ? 2 : first == 0xa0 ? 1 : 0;
  }

  /** Whether the line goes on with this character, twice. */
  boolean seesTwice(char mark) {
    return buffer[position] == mark && buffer[position + 1] == mark;
  }

  /** Reads a field of one character, in either case; returns its place among the choices. */
  int oneOf(String choices, String what) {
    byte character = buffer[position++];
    int index = choices.indexOf(character >= 'A' && character <= 'Z' ? character + 32 : character);
    if (index < 0 || !(skipBlanks() || atLineEnd())) {
      throw damage("expected " + what);
    }
    return index;
  }

  /** Reads a field that ends at a blank or at the end of the line. */
  long hexadecimalField(String what) {
    long number = hexadecimal(what);
    if (!skipBlanks() && !atLineEnd()) {
      throw damage("expected a hexadecimal " + what);
    }
    return number;
  }

  long hexadecimal(String what) {
    if (buffer[position] == '0' && (buffer[position + 1] | 32) == 'x') {
      position += 2;
    }
    int start = position;
    long number = 0;
    for (int digit; (digit = digit(buffer[position])) >= 0; position++) {
      if (number >>> 60 != 0) {
        throw damage("the " + what + " has more than 64 bits");
      }
      number = number << 4 | digit;
    }
    if (position == start) {
      throw damage("expected a hexadecimal " + what);
    }
    return number;
  }

  /** Reads a comma and a decimal size; a huge one comes back as some other huge one. */
  long sizeAfterComma() {
    skipBlanks();
    if (buffer[position] != ',') {
      throw damage("expected a hexadecimal address, a comma and a size");
    }
    position++;
    skipBlanks();
    int start = position;
    long number = 0;
    for (; buffer[position] >= '0' && buffer[position] <= '9'; position++) {
      number = Math.min(Integer.MAX_VALUE, number * 10 + buffer[position] - '0');
    }
    if (position == start) {
      throw damage("expected a decimal size");
    }
    return number;
  }

  /** The size of a reference, if it is a possible one. */
  int checkedSize(long address, long size) {
    if (size < 1 || size > Batch.LARGEST_SIZE) {
      throw damage("the size must be from 1 to " + Batch.LARGEST_SIZE + " bytes");
    }
    if (Long.compareUnsigned(address + size - 1, address) < 0) {
      throw damage("the reference runs past the last address");
    }
    return (int) size;
  }

  UsageException damage(String cause) {
    int length = 0;
    while (length < LONGEST_QUOTATION && !isLineEnd(buffer[lineStart + length])) {
      length++;
    }
    String text = new String(buffer, lineStart, length, StandardCharsets.UTF_8);
    String rest = length == LONGEST_QUOTATION ? "...'" : "'";
    return new UsageException(input.name + ":" + line + ": " + cause + ", in '" + text + rest);
  }
}
