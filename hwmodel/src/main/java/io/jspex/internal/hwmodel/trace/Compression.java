package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.StrictGzip;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.tukaani.xz.XZInputStream;

/** Recognises compressed data by its first bytes. */
final class Compression {
  private static final int MAGIC_BYTES = 6;
  private static final int XZ_MEMORY_KIB = 256 << 10;
  private static final Map<String, String> UNSUPPORTED =
      Map.of("BZh", "bzip2", "(\u00b5/\u00fd", "zstd", "PK\3\4", "zip");

  private Compression() {}

  static InputStream unpack(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, MAGIC_BYTES);
    byte[] head = in.readNBytes(MAGIC_BYTES);
    in.unread(head);
    String magic = new String(head, StandardCharsets.ISO_8859_1);
    if (magic.startsWith("\u001f\u008b\b")) {
      return StrictGzip.of(in);
    }
    if (magic.startsWith("\u00fd7zXZ\0")) {
      return new XZInputStream(new BufferedInputStream(in), XZ_MEMORY_KIB);
    }
    for (Map.Entry<String, String> other : UNSUPPORTED.entrySet()) {
      if (magic.startsWith(other.getKey())) {
        throw new IOException(
            "it is packed with " + other.getValue() + "; unpack it into 'jspex replay -'");
      }
    }
    return in;
  }
}
