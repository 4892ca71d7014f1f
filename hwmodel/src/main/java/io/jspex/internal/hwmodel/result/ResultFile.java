package io.jspex.internal.hwmodel.result;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Keeps {@code result.json} whole: a reader sees the previous result or the new one. */
public final class ResultFile {
  public static final String NAME = "result.json";
  public static final String EARLIER = "earlier-result.json";

  private ResultFile() {}

  /**
   * Creates the folder and proves it writable, so that a long run cannot end with nowhere to go.
   *
   * @throws UsageException if a result cannot be written there
   */
  public static void prepare(Path dir) {
    try {
      Path probe = createTemporary(dir);
      try {
        Files.write(probe, new byte[1]);
      } finally {
        Files.delete(probe);
      }
      if (Files.isDirectory(dir.resolve(NAME))) {
        throw new IOException(NAME + " is a folder");
      }
    } catch (IOException e) {
      throw new UsageException("cannot write results to " + dir + ": " + Text.reason(e), e);
    }
  }

  /** Writes {@code result.json} in the folder, and returns its path. */
  public static Path write(Path dir, RunResult result) throws IOException {
    return writeWhole(dir, NAME, out -> ResultJson.write(result, out));
  }

  /**
   * Renames an earlier run's result, which would pass for that of a run that could not save its
   * own. Returns whether there was one.
   */
  public static boolean setAside(Path dir) {
    return dir.resolve(NAME).toFile().isFile()
        && dir.resolve(NAME).toFile().renameTo(dir.resolve(EARLIER).toFile());
  }

  /** Writes another file of the result, in the same way. */
  public static void writeText(Path dir, String name, String text) throws IOException {
    writeWhole(dir, name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** What goes into a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes any file in the same way, and returns its path. */
  public static Path writeWhole(Path dir, String name, Content content) throws IOException {
    Path temporary = createTemporary(dir);
    try {
      // Not a channel: that would close if the program left this thread interrupted.
      try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
        content.writeTo(out);
        out.getFD().sync();
      }
      return Files.move(temporary, dir.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Files.createTempFile would start SecureRandom, and hide the result from other users. */
  private static Path createTemporary(Path dir) throws IOException {
    if (!Files.isDirectory(dir)) {
      Files.createDirectories(dir);
    }
    while (true) {
      Path candidate = dir.resolve("." + NAME + "." + Long.toHexString(System.nanoTime()));
      try {
        return Files.createFile(candidate);
      } catch (FileAlreadyExistsException takenByAnotherRun) {
        Thread.onSpinWait();
      }
    }
  }
}
