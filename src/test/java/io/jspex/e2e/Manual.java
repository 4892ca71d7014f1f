package io.jspex.e2e;

import java.nio.file.Files;
import java.io.IOException;
import java.util.List;
import java.nio.file.Path;

import java.util.regex.Pattern;

/** A page of the manual, whose program is saved in a new folder and whose commands are typed there. */
record Manual(String text, Path folder) {
  private static final String SEPARATOR = "======\n";

  static Manual open(String page, String javaFile) throws IOException {
    Manual manual = new Manual(Files.readString(Fork.ROOT.resolve("docs/" + page)), Fork.newFolder());
    Files.writeString(manual.folder.resolve(javaFile), manual.blocks("java").get(0));
    return manual;
  }

  List<String> blocks(String language) {
    Pattern block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL);
    return block.matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** Returns what each block of commands printed. */
  List<String> typeCommands() {
    String script = "JSPEX=$1; cd \"$2\"; exec 2>&1\n" + String.join("echo " + SEPARATOR, blocks("sh"));
    Running shell = Fork.program("bash", "-ec", script, "bash", Fork.ROOT.toString(), folder.toString());
    return List.of(shell.outcome().succeeded().out().split(SEPARATOR));
  }
}
