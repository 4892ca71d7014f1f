package io.jspex.examples.input;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** Opens users' files, unpacking those that are gzipped whatever their names. */
public final class InputFiles {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int GZIP_MAGIC = 0x1f8b;

  private InputFiles() {}

  /** The whole of a file, which need not be text. */
  public static byte[] bytes(Path file, int maxBytes) {
    try (InputStream stored = open(file)) {
      byte[] bytes = unpacked(stored).readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new BadInputException(file + ": holds more than " + maxBytes + " bytes");
      }
      return bytes;
    } catch (IOException e) {
      throw new BadInputException(file + ": " + describe(e));
    }
  }

  static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a directory, not a file");
    }
    if (Files.notExists(file)) {
      throw new BadInputException(file + ": no such file");
    }
    // Unlike a channel's stream, FileInputStream also works on pipes.
    return new FileInputStream(file.toFile());
  }

  /** The result supports {@link #peek}. */
  static InputStream unpacked(InputStream stored) throws IOException {
    InputStream bytes = new BufferedInputStream(stored, BUFFER_BYTES);
    return peek(bytes) >>> 16 == GZIP_MAGIC ? new BufferedInputStream(StrictGzip.of(bytes)) : bytes;
  }

  /** The first four bytes, big-endian, padded with spaces. */
  static int peek(InputStream bytes) throws IOException {
    bytes.mark(Integer.BYTES);
    int head = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      int next = bytes.read();
      head = head << 8 | (next < 0 ? ' ' : next);
    }
    bytes.reset();
    return head;
  }

  static String describe(IOException e) {
    if (e instanceof EOFException) {
      return "the gzip data is truncated";
    }
    return (e instanceof ZipException ? "the gzip data is corrupt: " : "cannot read: ")
        + e.getMessage();
  }
}
