package io.jspex.examples.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/** Turns bytes into characters, going by the first bytes and never by the file's name. */
final class Decoding {
  private static final int BUFFER_BYTES = 1 << 16;

  private Decoding() {}

  static Reader reader(InputStream file) throws IOException {
    InputStream bytes = new BufferedInputStream(file, BUFFER_BYTES);
    if (peek(bytes) >>> 16 == 0x1f8b) {
      bytes = new BufferedInputStream(new GZIPInputStream(bytes, BUFFER_BYTES));
    }
    return new InputStreamReader(bytes, charset(peek(bytes)));
  }

  /** The first four bytes, big-endian, padded with spaces. */
  private static int peek(InputStream bytes) throws IOException {
    bytes.mark(Integer.BYTES);
    int head = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      int next = bytes.read();
      head = head << 8 | (next < 0 ? ' ' : next);
    }
    bytes.reset();
    return head;
  }

  /** Every format starts with ASCII, so zero bytes give away a wide encoding that has no mark. */
  private static Charset charset(int head) {
    if (head == 0xfffe0000 || head == 0x0000feff) {
      return Charset.forName("UTF-32");
    }
    if (head >>> 16 == 0xfffe || (head & 0x00ff00ff) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (head >>> 16 == 0xfeff || (head & 0xff00ff00) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }
}
