package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats that can be replayed, and how each is recognised. */
public enum TraceFormat {
  DIN,
  XDIN,
  LACKEY,
  CHAMPSIM,
  IDTRACE,
  JSPEX;

  public static final String CHOICES = "din|xdin|lackey|champsim|idtrace|jspex";

  private static final Pattern LACKEY_LINE =
      Pattern.compile("(==|--)\\d.*|[ilsm]\\s+\\w+\\s*,\\s*\\d+");
  private static final Pattern DIN_LINE = Pattern.compile("\\d\\s+\\p{XDigit}.*");
  private static final Pattern XDIN_LINE = Pattern.compile("[rwimcv]\\s+\\p{XDigit}.*");

  /** The format that {@code --format} names. */
  public static TraceFormat named(String name) {
    for (TraceFormat format : values()) {
      if (format.label().equalsIgnoreCase(name.strip())) {
        return format;
      }
    }
    throw new UsageException("--format takes " + CHOICES + ", not '" + name + "'");
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean hasBranches() {
    return this == CHAMPSIM || this == JSPEX;
  }

  static @Nullable TraceFormat ofContent(byte[] head) {
    if (BlockReader.recognises(head)) {
      return JSPEX;
    }
    if (FiveByteFormat.recognises(head)) {
      return IDTRACE;
    }
    TextEncoding encoding = TextEncoding.of(head);
    if (encoding.width() != Integer.BYTES && ChampSimReader.recognises(head)) {
      return CHAMPSIM;
    }
    byte[] bytes = head.clone();
    int length = encoding.narrow(bytes, 0, bytes.length);
    for (int i = 0; i < length; i++) {
      bytes[i] = bytes[i] < 0 ? (byte) ' ' : bytes[i];
    }
    // Any line will do: the reader then says what is wrong with those before it.
    for (int start = 0, end; start < length; start = end + 1) {
      end = start;
      while (end < length && bytes[end] != '\n' && bytes[end] != '\r') {
        end++;
      }
      TraceFormat format = ofLine(new String(bytes, start, end - start, StandardCharsets.US_ASCII));
      if (format != null) {
        return format;
      }
    }
    return null;
  }

  private static @Nullable TraceFormat ofLine(String text) {
    String line = text.strip().toLowerCase(Locale.ROOT);
    if (DIN_LINE.matcher(line).matches()) {
      return DIN;
    }
    if (LACKEY_LINE.matcher(line).matches()) {
      return LACKEY;
    }
    return XDIN_LINE.matcher(line).matches() ? XDIN : null;
  }

  static @Nullable TraceFormat ofFileName(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|xz)$", "");
    for (TraceFormat format : values()) {
      if (plain.endsWith("." + format.label())) {
        return format;
      }
    }
    if (plain.endsWith(".trc") || plain.endsWith(".sptr")) {
      return IDTRACE;
    }
    return plain.endsWith(".champsimtrace") ? CHAMPSIM : null;
  }
}
