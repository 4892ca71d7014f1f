package io.jspex.examples.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns bytes into characters, going by the first bytes and never by the file's name. */
final class Decoding {
  private Decoding() {}

  static Reader reader(InputStream file) throws IOException {
    InputStream bytes = InputFiles.unpacked(file);
    return new InputStreamReader(bytes, charset(InputFiles.peek(bytes)));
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
