package io.jspex.internal.cli.sweep.store;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;

/** Keeps two commands out of one sweep. The system lifts the lock when its holder dies. */
public final class FolderLock {
  private FolderLock() {}

  /** Creates the folder, proves it writable, and holds it during the work. */
  public static <T> T holding(Path folder, Supplier<T> work) {
    ResultFile.prepare(folder);
    Path file = folder.resolve(".lock");
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (channel.tryLock() == null) {
        throw new UsageException("another jspex is running the sweep in " + folder);
      }
      return work.get();
    } catch (IOException e) {
      throw new UsageException("cannot lock " + file + ": " + Text.reason(e), e);
    }
  }
}
