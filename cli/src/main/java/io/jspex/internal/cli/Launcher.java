package io.jspex.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Starts a program on the same {@code java} that runs this command.
 *
 * @param runner runs a command line to its end, and gives its exit status
 */
record Launcher(
    Installation installation,
    Map<String, String> environment,
    ToIntFunction<List<String>> runner) {

  int runWithAgent(String agentArgs, List<String> javaArgs) {
    List<String> arguments = new ArrayList<>();
    arguments.add("-javaagent:" + installation.agentJar() + "=" + agentArgs);
    arguments.addAll(javaArgs);
    return runPlain(arguments);
  }

  int runPlain(List<String> javaArgs) {
    List<String> command = new ArrayList<>(java());
    command.addAll(javaArgs);
    return runner.applyAsInt(command);
  }

  /** The java command, with the user's options. */
  List<String> java() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JavaOptions.from(environment));
    return command;
  }
}
