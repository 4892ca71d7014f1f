package io.jspex.internal.cli;

import java.util.Map;
import picocli.AutoComplete;

/** Prints the completion script for bash and zsh, which the build puts in the archive. */
public final class Completion {
  private Completion() {}

  public static void main(String[] unused) {
    Launcher launcher = new Launcher(Installation.locate(), Map.of(), command -> 0);
    System.out.print(AutoComplete.bash("jspex", Main.commandLine(launcher)));
  }
}
