package io.jspex.examples.lisp;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.input.TextInput;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.nio.file.Path;

/** The kernel {@code lisp}, on a user's program. */
public final class Lisp implements Kernel {
  private final Program program;

  private Lisp(Path file) {
    program = TextInput.read(file, Program::new);
  }

  public static Example example() {
    return new SerialKernelExample(
        "lisp",
        "Interprets a Lisp program, by default one that solves N queens",
        new Size("queens", 7, 14),
        Queens::new,
        Lisp::new);
  }

  @Override
  public void run() {
    program.run();
  }

  @Override
  public void check() {
    // Only its author knows what a user's program should give.
  }

  @Override
  public void summarise(Report report) {
    String value = program.resultAsText();
    program.printed().forEach(report::remark);
    if (program.result() instanceof Value.Int number) {
      report.put("value", number.value());
    } else {
      report.put("value", value);
    }
  }
}
