package io.jspex.e2e.threaded;

import java.util.Arrays;

/** Runs several programs in one JVM. Each argument is a main class and its arguments. */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] commands) throws ReflectiveOperationException {
    for (String command : commands) {
      String[] words = command.split(" ", -1);
      Object arguments = Arrays.copyOfRange(words, 1, words.length);
      Class.forName(words[0]).getMethod("main", String[].class).invoke(null, arguments);
    }
  }
}
