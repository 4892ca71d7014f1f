package io.jspex.examples.compiler;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.compiler.backend.CodeGenerator;
import io.jspex.examples.compiler.backend.Machine;
import io.jspex.examples.compiler.backend.ObjectCode;
import io.jspex.examples.compiler.ir.Globals;
import io.jspex.examples.compiler.ir.Lowering;
import io.jspex.examples.compiler.ir.Routine;
import io.jspex.examples.compiler.optimise.Optimiser;
import io.jspex.examples.compiler.syntax.Interpreter;
import io.jspex.examples.compiler.syntax.Parser;
import io.jspex.examples.compiler.syntax.Unit;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Checksum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The kernel {@code compiler}: takes each function through every pass before it starts the next.
 */
public final class Compilation implements Kernel {
  private static final int TRIALS_PER_FUNCTION = 4;
  private static final int MAX_ARGUMENT = 100;

  private final String source;
  private final List<ObjectCode> compiled = new ArrayList<>();
  private final Checksum results = new Checksum();
  private int memoryWords;
  private long sizeBefore;
  private long sizeAfter;

  Compilation(String source) {
    this.source = source;
  }

  public static Example example() {
    return new SerialKernelExample(
        "compiler",
        "Parses, optimises and compiles a program in a subset of C",
        new Size("functions", 24, 100_000),
        (functions, seed) -> new Compilation(SourceGenerator.generate(functions, seed)));
  }

  @Override
  public void run() {
    Unit unit = Parser.parse(source);
    Globals globals = new Globals(unit);
    memoryWords = globals.words();
    List<Routine> routines = new ArrayList<>();
    for (Unit.Definition function : unit.functions()) {
      Routine routine = Lowering.lower(function, globals);
      sizeBefore += routine.size();
      Optimiser.optimise(routine, routines);
      sizeAfter += routine.size();
      routines.add(routine);
      compiled.add(CodeGenerator.generate(routine));
    }
  }

  Machine load() {
    return new Machine(compiled, memoryWords);
  }

  /** Calls each function both in the source's tree and in the compiled code. */
  @Override
  public void check() {
    Unit unit = Parser.parse(source);
    WrongAnswerException.requireEqual(
        compiled.size(), unit.functions().size(), "the number of compiled functions");
    Interpreter interpreter = new Interpreter(unit);
    Machine machine = load();
    Random random = new Random(source.length());
    for (int trial = 0; trial < TRIALS_PER_FUNCTION * compiled.size(); trial++) {
      int number = trial % compiled.size();
      Unit.Definition function = unit.functions().get(number);
      int[] arguments = new int[function.parameters().size()];
      Arrays.setAll(arguments, i -> random.nextInt(2 * MAX_ARGUMENT) - MAX_ARGUMENT);
      int result = machine.call(number, arguments);
      WrongAnswerException.requireEqual(
          result,
          interpreter.call(function.name(), arguments),
          "the result of function %d",
          number);
      if (!Arrays.equals(machine.memory(), interpreter.memory())) {
        throw new WrongAnswerException("function " + number + " leaves the arrays wrong");
      }
      results.add(trial, result);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("before", sizeBefore);
    report.put("after", sizeAfter);
    report.put("words", compiled.stream().mapToLong(code -> code.words().size()).sum());
    report.put("checksum", results.value());
  }
}
