package io.jspex.internal.cli.sweep.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** What a sweep needs from the installation. Whatever is missing is a UsageException. */
public interface Programs {
  /** The java command, with the user's JVM options. */
  List<String> java();

  /** The arguments that make java run the jspex command. */
  List<String> jspexArguments();

  /** The arguments that make java run the example whose name follows. */
  List<String> exampleArguments();

  Path agentJar();

  String defaultMachine(String example);

  /** The example's own options, with their dashes. */
  Set<String> optionsOf(String example);

  /** Names the code that produces the numbers; it changes whenever that code does. */
  String build();
}
