package io.jspex.e2e.guest;

import io.jspex.Tasks;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Links, and so verifies, every class of java.base, and prints those that the JVM refuses. */
public final class LoadJavaBase {
  private LoadJavaBase() {}

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    List<String> files;
    try (Stream<Path> paths = Files.walk(root)) {
      files = paths.map(path -> root.relativize(path).toString()).toList();
    }
    Tasks.run(() -> {});
    int linked = 0;
    for (String file : files) {
      if (file.endsWith(".class") && !file.equals("module-info.class")) {
        String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
        try {
          // HotSpot links a class before it lists its members.
          Class.forName(name, false, null).getDeclaredConstructors();
          linked++;
        } catch (LinkageError e) {
          System.out.println(name + ": " + e);
        }
      }
    }
    Tasks.run(() -> {});
    System.out.println("linked: " + linked);
  }
}
