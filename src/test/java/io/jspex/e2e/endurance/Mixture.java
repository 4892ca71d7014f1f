package io.jspex.e2e.endurance;

import io.jspex.e2e.guest.Program;
import io.jspex.e2e.loops.GeneratedLoop;
import io.jspex.e2e.threaded.ThreadedProgram;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs generated programs of every kind, one for each line of a file. A line is the kind, a space
 * and the program. Each program's output is followed by {@link #END}.
 */
public final class Mixture {
  public static final String END = "end of program";

  /** The generators of programs. */
  public enum Kind {
    TASKS,
    TRANSACTIONS,
    LOOPS
  }

  private Mixture() {}

  public static void main(String[] arguments) throws Exception {
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      String[] parts = line.split(" ", 2);
      switch (Kind.valueOf(parts[0])) {
        case TASKS -> Program.run(parts[1], System.out::println);
        case LOOPS -> GeneratedLoop.run(parts[1], System.out::println);
        case TRANSACTIONS -> System.out.println(ThreadedProgram.run(parts[1]));
      }
      System.out.println(END);
    }
  }
}
