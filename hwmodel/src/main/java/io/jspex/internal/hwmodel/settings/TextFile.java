package io.jspex.internal.hwmodel.settings;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a small text file, however an editor saved it. */
public final class TextFile {

  private TextFile() {}

  /** The text, with LF line ends. Bytes that are not UTF-8 are harmless in comments, so pass. */
  public static String read(Path file, int maxBytes) throws IOException {
    byte[] bytes = readBounded(Files.newInputStream(file), maxBytes);
    if (bytes.length >= 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
      bytes = gunzip(bytes, maxBytes);
    }
    String text = new String(bytes, charset(bytes));
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it is not a text file");
    }
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Whether this part of a file's text stands for bytes in some other encoding. */
  static boolean wasUndecodable(String part) {
    return part.indexOf('\uFFFD') >= 0;
  }

  private static byte[] gunzip(byte[] bytes, int maxBytes) throws IOException {
    try {
      return readBounded(StrictGzip.of(new ByteArrayInputStream(bytes)), maxBytes);
    } catch (EOFException e) {
      throw new IOException("its gzip data is cut short", e);
    }
  }

  private static byte[] readBounded(InputStream in, int maxBytes) throws IOException {
    try (in) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new IOException("it is larger than " + ByteSizes.format(maxBytes));
      }
      return bytes;
    }
  }

  /** Without a byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
