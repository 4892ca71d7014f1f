package io.jspex.internal.report.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.TextFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Looks for source files by their package and name. What cannot be read is not found. */
public final class SourceFinder implements AutoCloseable {
  private static final int MAX_BYTES = 4 << 20;
  private static final List<String> EXTENSIONS =
      List.of(".java", ".kt", ".scala", ".groovy", ".clj", ".cljc");

  private final List<File> named;
  private final List<File> roots;
  private final long resultMillis;
  private final boolean sameJdk;
  private final Map<File, Optional<ZipFile>> archives = new HashMap<>();
  private final Map<String, Optional<Source>> found = new HashMap<>();

  /**
   * Prepares to look in the places given, then in those of the run's setting {@code sources},
   * around the class path, in the working directory, and in the JDK if the run used this one.
   *
   * @param resultMillis when the result was saved
   */
  public SourceFinder(RunResult result, String places, String classPath, long resultMillis) {
    named = SourceRoots.split(places);
    named.addAll(SourceRoots.split(result.machine().getOrDefault("sources", "").toString()));
    roots = SourceRoots.of(named, SourceRoots.split(classPath));
    this.resultMillis = resultMillis;
    String jvm = System.getProperty("java.vm.name") + " " + Runtime.version();
    sameJdk = jvm.equals(result.host().get("jvm"));
  }

  /** The places that the user named and that do not exist. */
  public List<File> missingPlaces() {
    List<File> missing = new ArrayList<>();
    for (File place : named) {
      if (!place.exists()) {
        missing.add(place);
      }
    }
    return missing;
  }

  public @Nullable Source find(String className, String file) {
    String packageName = className.substring(0, Math.max(0, className.lastIndexOf('.')));
    String path = packageName.isEmpty() ? file : packageName.replace('.', '/') + "/" + file;
    Optional<Source> source = found.get(path);
    if (source == null) {
      boolean safe = isSourceName(file) && path.indexOf('\\') < 0 && path.indexOf('\0') < 0;
      source = Optional.ofNullable(safe ? search(packageName, file, path) : null);
      found.put(path, source);
    }
    return source.orElse(null);
  }

  /** A class file can name any file as its source, and the page may be published. */
  private static boolean isSourceName(String file) {
    int dot = file.lastIndexOf('.');
    return dot > 0 && EXTENSIONS.contains(file.substring(dot)) && file.indexOf('/') < 0;
  }

  private @Nullable Source search(String packageName, String file, String path) {
    for (File root : roots) {
      boolean isFolder = !archives.containsKey(root) && root.isDirectory();
      Source source = isFolder ? inFolder(root, packageName, file, path) : inArchive(root, path);
      if (source != null) {
        return source;
      }
    }
    if (sameJdk) {
      for (Module module : ModuleLayer.boot().modules()) {
        if (module.getPackages().contains(packageName)) {
          File archive = new File(System.getProperty("java.home"), "lib/src.zip");
          return inArchive(archive, module.getName() + "/" + path);
        }
      }
    }
    return null;
  }

  private @Nullable Source inFolder(File root, String packageName, String file, String path) {
    Source inPackage = packageName.isEmpty() ? null : read(new File(root, path));
    if (inPackage != null) {
      return inPackage;
    }
    Source loose = read(new File(root, file));
    return loose != null && packageOf(loose).equals(packageName) ? loose : null;
  }

  private @Nullable Source read(File file) {
    if (!file.isFile()) {
      return null;
    }
    try {
      String text = TextFile.read(file.toPath(), MAX_BYTES);
      return new Source(file.getPath(), linesOf(text), file.lastModified() > resultMillis);
    } catch (IOException unreadable) {
      return null;
    }
  }

  private static String packageOf(Source source) {
    for (String line : source.lines()) {
      String words = line.strip();
      if (words.startsWith("package ")) {
        int end = words.indexOf(';');
        return words.substring("package ".length(), end < 0 ? words.length() : end).strip();
      }
    }
    return "";
  }

  private @Nullable Source inArchive(File file, String path) {
    ZipFile archive = open(file);
    ZipEntry entry = archive == null ? null : archive.getEntry(path);
    if (archive == null || entry == null || entry.getSize() > MAX_BYTES) {
      return null;
    }
    try (InputStream in = archive.getInputStream(entry)) {
      List<String> lines = linesOf(new String(in.readNBytes(MAX_BYTES), UTF_8));
      return new Source(file.getName() + "!/" + path, lines, file.lastModified() > resultMillis);
    } catch (IOException damaged) {
      return null;
    }
  }

  private @Nullable ZipFile open(File file) {
    if (!archives.containsKey(file)) {
      try {
        archives.put(file, Optional.of(new ZipFile(file)));
      } catch (IOException notAnArchive) {
        archives.put(file, Optional.empty());
      }
    }
    return archives.getOrDefault(file, Optional.empty()).orElse(null);
  }

  private static List<String> linesOf(String text) {
    return List.of(text.replace("\r\n", "\n").replace('\r', '\n').split("\n", 0));
  }

  @Override
  public void close() throws IOException {
    for (Optional<ZipFile> archive : archives.values()) {
      if (archive.isPresent()) {
        archive.get().close();
      }
    }
  }
}
