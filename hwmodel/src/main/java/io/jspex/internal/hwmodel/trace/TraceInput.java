package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The unpacked bytes of a trace. Every failure is a {@link UsageException} that names it. */
final class TraceInput {
  private static final int HEAD_BYTES = 1 << 16;

  final String name;

  /** The first bytes, for recognising the format; {@link #read} gives them too. */
  final byte[] head;

  private final InputStream in;
  private int headLeft;
  private long offset;

  TraceInput(String name, InputStream raw) {
    this.name = name;
    try {
      in = Compression.unpack(raw);
    } catch (IOException e) {
      throw unreadable(e);
    }
    byte[] first = new byte[HEAD_BYTES];
    head = Arrays.copyOf(first, read(first, 0, HEAD_BYTES));
    headLeft = head.length;
  }

  /** Reads fewer bytes than asked only at the end. */
  int read(byte[] into, int start, int length) {
    int done = Math.min(headLeft, length);
    if (done > 0) {
      System.arraycopy(head, head.length - headLeft, into, start, done);
      headLeft -= done;
    }
    try {
      for (int got; done < length && (got = in.read(into, start + done, length - done)) >= 0; ) {
        done += got;
        offset += got;
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return done;
  }

  UsageException damageAt(long byteOffset, String cause) {
    return new UsageException(name + ": byte " + byteOffset + ": " + cause);
  }

  private UsageException unreadable(IOException e) {
    String cause = e instanceof EOFException ? "the compressed data is cut short" : Text.reason(e);
    return new UsageException(name + ": cannot be read past byte " + offset + ": " + cause, e);
  }
}
