package io.jspex.internal.cli.sweep.store;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** File operations whose failure is one message. */
public final class Disk {
  private Disk() {}

  /** A change to files. */
  public interface Change {
    void make() throws IOException;
  }

  public static void change(Path path, Change change) {
    try {
      change.make();
    } catch (IOException e) {
      throw new UsageException("cannot write " + path + ": " + Text.reason(e), e);
    }
  }

  /** A reader sees the old file or the new one. */
  public static void write(Path file, String text) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    change(file, () -> ResultFile.writeText(folder, name(file), text));
  }

  public static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** Sorted; empty if there is no such folder. */
  public static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw new UsageException("cannot read " + folder + ": " + Text.reason(e), e);
    }
  }

  /** Deletes a file or a whole folder, and follows no links. */
  public static void delete(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      list(path).forEach(Disk::delete);
    }
    change(path, () -> Files.deleteIfExists(path));
  }
}
