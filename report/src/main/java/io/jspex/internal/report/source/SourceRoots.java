package io.jspex.internal.report.source;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The folders and archives that may hold a program's sources, the likeliest first. */
final class SourceRoots {
  private static final List<String> CONVENTIONS =
      List.of("src/main/java", "src/test/java", "src/main/kotlin", "src/main/scala", "src");

  /** Gradle's build/classes/java/main is the deepest of the usual output folders. */
  private static final int LEVELS_ABOVE_CLASSES = 4;

  private final Set<File> roots = new LinkedHashSet<>();

  private SourceRoots() {}

  static List<File> of(List<File> named, List<File> classPath) {
    SourceRoots all = new SourceRoots();
    for (File place : named) {
      all.addProject(place);
      File[] modules = place.listFiles();
      if (modules != null) {
        Arrays.sort(modules);
        for (File module : modules) {
          all.addConventions(module);
        }
      }
    }
    for (File entry : classPath) {
      all.addAround(entry.getAbsoluteFile());
    }
    all.addProject(new File("").getAbsoluteFile());
    return new ArrayList<>(all.roots);
  }

  /** The entries of a list that is separated as a class path is. */
  static List<File> split(String path) {
    List<File> entries = new ArrayList<>();
    for (String entry : path.split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        entries.add(new File(entry));
      }
    }
    return entries;
  }

  private void addAround(File classPathEntry) {
    add(classPathEntry);
    String path = classPathEntry.getPath();
    if (path.endsWith(".jar")) {
      add(new File(path.substring(0, path.length() - ".jar".length()) + "-sources.jar"));
    }
    File above = classPathEntry.getParentFile();
    for (int level = 0; level < LEVELS_ABOVE_CLASSES && above != null; level++) {
      // The nearest project is the one that built these classes.
      if (new File(above, "src").isDirectory()) {
        addConventions(above);
        return;
      }
      above = above.getParentFile();
    }
  }

  private void addProject(File place) {
    add(place);
    addConventions(place);
  }

  private void addConventions(File project) {
    for (String folder : CONVENTIONS) {
      add(new File(project, folder));
    }
  }

  private void add(File root) {
    if (root.isDirectory() || root.isFile()) {
      roots.add(root);
    }
  }
}
