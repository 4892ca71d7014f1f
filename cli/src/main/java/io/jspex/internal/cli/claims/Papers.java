package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.hwmodel.settings.Spelling;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.TextFile;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Finds claims files. A file among the resources is a paper, with no list to add it to. */
public final class Papers {
  private static final String FOLDER = "io/jspex/internal/claims";
  private static final int MOST_BYTES = 1 << 20;

  private final Map<String, String> bundled = new TreeMap<>();

  public Papers() {
    try {
      Path code = Path.of(Papers.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(code)) {
        readAll(code.resolve(FOLDER));
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(code)) {
          readAll(jar.getPath(FOLDER));
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot read the bundled claims", e);
    }
  }

  private void readAll(Path folder) throws IOException {
    for (Path file : Disk.list(folder)) {
      bundled.put(stem(file), TextFile.read(file, MOST_BYTES));
    }
  }

  public List<String> names() {
    return List.copyOf(bundled.keySet());
  }

  public Paper read(String nameOrFile, boolean quick) {
    String name = nameOrFile.toLowerCase(Locale.ROOT);
    String text = bundled.get(name);
    if (text != null) {
      return PaperReader.read(name, name + ".conf", text, quick);
    }
    File file = new File(nameOrFile);
    if (!file.exists()) {
      throw new UsageException(
          "there is no paper and no file '%s'; the nearest paper is %s"
              .formatted(nameOrFile, Spelling.nearest(name, bundled.keySet())));
    }
    try {
      text = TextFile.read(file.toPath(), MOST_BYTES);
    } catch (IOException e) {
      throw new UsageException("cannot read " + nameOrFile + ": " + Text.reason(e), e);
    }
    if (text.indexOf('\uFFFD') >= 0) {
      throw new UsageException(nameOrFile + " is not UTF-8; save it as UTF-8");
    }
    return PaperReader.read(stem(file.toPath()), nameOrFile, text, quick);
  }

  private static String stem(Path file) {
    return Disk.name(file).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "");
  }
}
