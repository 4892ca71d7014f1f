package io.jspex.internal.cli.sweep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Short digests of what points depend on, so that two versions of it never share a table. */
public final class Fingerprints {
  private static final long LARGEST_FILE_READ = 256 << 20;
  private static final int DIGITS = 12;
  private static final Set<String> CLASS_PATH_OPTIONS =
      Set.of("-cp", "-classpath", "--class-path", "-p", "--module-path");

  private Fingerprints() {}

  /** The keys are fit for a message. */
  static Map<String, String> of(Path directory, List<Point> points, Programs programs) {
    Set<String> files = new TreeSet<>();
    Set<String> classPath = new TreeSet<>();
    StringBuilder machines = new StringBuilder();
    for (Point point : points) {
      Map<String, Object> settings = point.settingsFor(Path.of("")).effective();
      machines.append(ofText(settings.toString()));
      files.add(settings.getOrDefault("branch.profile", "").toString());
      String previous = "";
      for (String word : point.words()) {
        files.addAll(List.of(word, word.substring(word.indexOf('=') + 1)));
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
      try {
        boolean onClassPath = classPath.contains(name);
        Path path = directory.resolve(onClassPath ? name.replaceFirst("\\*$", "") : name);
        if (Files.isRegularFile(path)) {
          prints.put("the file " + name, ofFile(path));
        } else if (onClassPath && Files.isDirectory(path)) {
          prints.put("the classes in " + name, ofClassesIn(path));
        }
      } catch (InvalidPathException notAFileName) {
        continue;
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
  private static String ofClassesIn(Path folder) throws IOException {
    List<String> prints = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(Fingerprints::isCode).sorted().toList()) {
        prints.add(folder.relativize(file) + ofFile(file));
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    return ofText(prints.toString());
  }

  private static boolean isCode(Path file) {
    String name = file.toString();
    return (name.endsWith(".class") || name.endsWith(".jar")) && Files.isRegularFile(file);
  }
}
