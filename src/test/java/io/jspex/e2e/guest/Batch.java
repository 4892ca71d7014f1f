package io.jspex.e2e.guest;

import io.jspex.examples.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs an example for each line of a file, whose arguments are separated by tabs. */
public final class Batch {
  private Batch() {}

  public static void main(String[] arguments) throws IOException {
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      Main.main(line.split("\t"));
    }
  }
}
