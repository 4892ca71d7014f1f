package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A file that gets its name only once it is whole. It remembers an I/O error, and throws none. */
final class TraceOutput {
  private final Path file;
  private final Path temporary;
  private final OutputStream out;
  private @Nullable String failure;
  private boolean closed;

  TraceOutput(Path file, Path temporary, OutputStream out) {
    this.file = file;
    this.temporary = temporary;
    this.out = out;
  }

  static TraceOutput open(Path file, boolean compressed) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not a file");
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path temporary = target.resolveSibling(".trace." + Long.toHexString(System.nanoTime()));
      Path folder = temporary.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.createFile(temporary);
      try {
        // Not a channel: that would close if the program left this thread interrupted.
        OutputStream out = new FileOutputStream(temporary.toFile());
        return new TraceOutput(target, temporary, compressed ? new FastGzip(out) : out);
      } catch (IOException e) {
        Files.deleteIfExists(temporary);
        throw e;
      }
    } catch (IOException e) {
      throw new UsageException(complaint(file, e), e);
    }
  }

  void write(byte[] bytes, int length) {
    if (failure == null && !closed) {
      try {
        out.write(bytes, 0, length);
      } catch (IOException e) {
        failure = complaint(file, e);
        // The program may need the space more than we do.
        close();
      }
    }
  }

  /** Gives up, because the format has no room for this address. */
  void abandon(long address) {
    if (failure == null) {
      abandon(
          "the address 0x"
              + Long.toHexString(address)
              + " does not fit the 32 bits of a five-byte record; jspex's own format has 64");
    }
  }

  /** Gives up, and leaves no file. */
  void abandon(String cause) {
    if (!closed) {
      failure = complaint(file, new IOException(cause));
      close();
    }
  }

  void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      out.close();
      if (failure == null) {
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      failure = failure == null ? complaint(file, e) : failure;
    }
    if (failure != null && !temporary.toFile().delete() && Files.exists(temporary)) {
      failure += "; " + temporary + " is left over";
    }
  }

  @Nullable String failure() {
    return failure;
  }

  private static String complaint(Path file, IOException e) {
    return "cannot write the trace " + file + ": " + Text.reason(e);
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream file) throws IOException {
      super(file, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }

    /** Closes the file even if the last bytes do not fit. */
    @Override
    public void close() throws IOException {
      try {
        super.close();
      } finally {
        out.close();
      }
    }
  }
}
