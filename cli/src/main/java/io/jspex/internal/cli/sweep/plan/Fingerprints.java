package io.jspex.internal.cli.sweep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.settings.Variants;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Short digests of what points depend on, so that two versions of it never share a table. */
public final class Fingerprints {
  private static final long LARGEST_FILE_READ = 256 << 20;
  private static final int DIGITS = 12;
  private static final Set<String> CLASS_PATH_OPTIONS =
      Set.of("-cp", "-classpath", "--class-path", "--module-path");

  private Fingerprints() {}

  /** The keys are fit for a message. */
  static Map<String, String> of(Path directory, List<Point> points, Programs programs) {
    Set<String> files = new TreeSet<>();
    Set<String> classPath = new TreeSet<>();
    StringBuilder machines = new StringBuilder();
    for (Point point : points) {
      Settings machine = point.settingsFor(Path.of(""));
      Map<String, Object> settings = machine.effective();
      files.add(Objects.toString(Variants.file(machine), ""));
      machines.append(ofText(settings.toString()));
      files.add(settings.getOrDefault("branch.profile", "").toString());
      files.add(settings.getOrDefault("fetch.profile", "").toString());
      String plugins = settings.getOrDefault("plugin.path", "").toString();
      if (!plugins.isEmpty()) {
        classPath.add(plugins);
      }
      String previous = "";
      for (String word : point.words()) {
        files.addAll(List.of(word, word.replaceFirst("^@|^[^=]*=", "")));
        if (CLASS_PATH_OPTIONS.contains(previous)) {
          Collections.addAll(classPath, word.split(File.pathSeparator, -1));
        }
        previous = word;
      }
    }
    Map<String, String> prints = new LinkedHashMap<>();
    prints.put("the build of jspex", programs.build());
    prints.put("the machine's settings", ofText(machines.toString()));
    files.addAll(classPath);
    for (String name : files) {
      boolean onClassPath = classPath.contains(name);
      File file = fileOf(directory, onClassPath ? name.replaceFirst("\\*$", "") : name);
      try {
        if (file.isFile()) {
          prints.put("the file " + name, ofFile(file.toPath()));
        } else if (onClassPath && file.isDirectory()) {
          prints.put("the code in " + name, ofCodeIn(file.toPath()));
        }
      } catch (IOException e) {
        throw new UsageException("cannot read " + name + ": " + Text.reason(e), e);
      }
    }
    return prints;
  }

  static String ofText(String text) {
    String digest = UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    return digest.replace("-", "").substring(0, DIGITS);
  }

  /** Ignores times and order, so that building the same sources again changes nothing. */
  public static String ofJars(List<Path> jars) {
    Set<String> entries = new TreeSet<>();
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (!entry.getName().startsWith("META-INF/")) {
            entries.add(entry.getName() + entry.getCrc());
          }
        }
      } catch (IOException e) {
        throw new UsageException("cannot read " + jar + ": " + Text.reason(e), e);
      }
    }
    return ofText(entries.toString());
  }

  private static String ofFile(Path file) throws IOException {
    long size = Files.size(file);
    if (size > LARGEST_FILE_READ) {
      return size + " " + Files.getLastModifiedTime(file);
    }
    CRC32C checksum = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return size + " " + Long.toHexString(checksum.getValue());
  }

  /** Only code counts, because the sweep's own folder may be in there too. */
  private static String ofCodeIn(Path folder) throws IOException {
    Set<String> prints = new TreeSet<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            String name = folder.relativize(file).toString();
            if (attributes.isRegularFile() && (name.endsWith(".class") || name.endsWith(".jar"))) {
              prints.add(name + ofFile(file));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadableForJavaToo) {
            return FileVisitResult.CONTINUE;
          }
        });
    return ofText(prints.toString());
  }

  /** Any word can be tried as a File; a Path refuses some. */
  static File fileOf(Path directory, String name) {
    return new File(name).isAbsolute() ? new File(name) : new File(directory.toFile(), name);
  }
}
