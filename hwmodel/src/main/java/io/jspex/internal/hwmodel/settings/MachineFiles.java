package io.jspex.internal.hwmodel.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds a machine by preset name or path, and follows its chain of {@code extends}. */
final class MachineFiles {
  private static final int MAX_BYTES = 1 << 20;

  private static final int LONGEST_CHAIN = 100;

  /** The assignments of one file, without its {@code extends}; {@code name} is the file's own. */
  record Layer(String name, List<Assignment> assignments) {}

  private final List<Layer> layers = new ArrayList<>();
  private final List<String> chain = new ArrayList<>();

  private MachineFiles() {}

  /** The machine's layers, from the one that extends nothing to the machine itself. */
  static List<Layer> read(String nameOrFile) {
    MachineFiles files = new MachineFiles();
    files.follow(Assignment.option("machine", nameOrFile), null);
    return files.layers;
  }

  private void follow(Assignment reference, @Nullable Path referringFile) {
    String preset = reference.text().toLowerCase(Locale.ROOT);
    if (Presets.names().contains(preset)) {
      add(preset, HoconReader.read(Presets.text(preset), "preset " + preset), null);
      return;
    }
    Path file = locate(reference, referringFile);
    String text;
    try {
      // A pipe, as in --machine <(...), has no real path.
      enter(Files.isRegularFile(file) ? file.toRealPath() : file, reference);
      text = TextFile.read(file, MAX_BYTES);
    } catch (IOException e) {
      throw reference.refusal("cannot read the machine file " + file + ": " + Text.reason(e));
    }
    List<Assignment> assignments = HoconReader.read(text, file.toString());
    if (assignments.isEmpty()) {
      throw reference.refusal(
          "the machine file "
              + file
              + " has no settings; start it with a line like extends = swarm");
    }
    for (Assignment assignment : assignments) {
      if (TextFile.wasUndecodable(assignment.text())) {
        throw assignment.refusal(
            "the value of " + assignment.key() + " is not UTF-8; save the file as UTF-8");
      }
    }
    add(stem(file), assignments, file);
  }

  private void add(String name, List<Assignment> assignments, @Nullable Path file) {
    List<Assignment> own = new ArrayList<>();
    Assignment parent = null;
    for (Assignment assignment : assignments) {
      if (assignment.key().equals(Keys.EXTENDS)) {
        parent = assignment;
      } else {
        own.add(assignment);
      }
    }
    if (parent != null) {
      follow(parent, file);
    }
    layers.add(new Layer(name, own));
  }

  private void enter(Path file, Assignment reference) {
    boolean loops = chain.contains(file.toString());
    chain.add(file.toString());
    if (loops) {
      throw reference.refusal("extends goes round in a loop: " + String.join(" -> ", chain));
    }
    if (chain.size() > LONGEST_CHAIN) {
      throw reference.refusal("extends goes through more than " + LONGEST_CHAIN + " files");
    }
  }

  private static Path locate(Assignment reference, @Nullable Path referringFile) {
    String name = reference.text();
    Path file;
    try {
      file = referringFile == null ? Path.of(name) : referringFile.resolveSibling(name);
    } catch (InvalidPathException e) {
      throw reference.refusal(Text.quoted(name) + " is no file name: " + e.getReason());
    }
    if (name.isEmpty()) {
      throw reference.refusal(reference.key() + " needs the name of a preset or a file");
    }
    if (Files.exists(file)) {
      return file;
    }
    throw reference.refusal(
        "there is no preset "
            + Text.quoted(name)
            + " and no file '"
            + file
            + "'; the nearest preset is "
            + Spelling.nearest(name, Presets.names()));
  }

  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    if (name.endsWith(".gz")) {
      name = name.substring(0, name.length() - ".gz".length());
    }
    int extension = name.lastIndexOf('.');
    return extension > 0 ? name.substring(0, extension) : name;
  }
}
