package io.jspex.examples.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Reads every member of a gzip file, or fails. The JDK's stream ends without a word when a pipe
 * pauses between two members, and when a later member's header is damaged. The examples use nothing
 * of jspex's but its API, so they have their own copy of this class.
 */
final class StrictGzip extends GZIPInputStream {
  private static final int TRAILER_BYTES = 8;

  private final Source source;
  private long bufferEnd;

  private StrictGzip(Source source) throws IOException {
    super(source, 1 << 16);
    this.source = source;
  }

  static InputStream of(InputStream packed) throws IOException {
    return new StrictGzip(new Source(packed));
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    bufferEnd = source.count;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    if (count < 0 && source.count > bufferEnd - inf.getRemaining() + TRAILER_BYTES) {
      throw new ZipException("what follows the gzip data is not gzip");
    }
    return count;
  }

  private static final class Source extends FilterInputStream {
    long count;

    Source(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      count += next < 0 ? 0 : 1;
      return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int got = in.read(into, offset, length);
      count += Math.max(0, got);
      return got;
    }
  }
}
