package io.jspex.examples;

import io.jspex.examples.bank.BankExample;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.counter.CounterExample;
import io.jspex.examples.des.DesExample;
import io.jspex.examples.genome.GenomeExample;
import io.jspex.examples.hashtable.HashtableExample;
import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.Spelling;
import io.jspex.examples.intruder.IntruderExample;
import io.jspex.examples.kmeans.KmeansExample;
import io.jspex.examples.paths.PathExample;
import io.jspex.examples.silo.SiloExample;
import io.jspex.examples.vacation.VacationExample;
import java.io.PrintStream;
import java.util.List;

/** Runs a bundled example: {@code Main NAME [options]}. With no name, lists them. */
public final class Main {
  static final List<Example> EXAMPLES =
      List.of(
          PathExample.sssp(),
          PathExample.bfs(),
          new DesExample(),
          new SiloExample(),
          new CounterExample(),
          new BankExample(),
          new HashtableExample(),
          new KmeansExample(),
          new VacationExample(),
          new GenomeExample(),
          new IntruderExample());

  private static final int WRONG_ANSWER = 1;
  private static final int BAD_CALL = 2;

  private Main() {}

  public static void main(String[] arguments) {
    int status = run(List.of(arguments), System.out, System.err);
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    return exitStatusOf(() -> dispatch(arguments, out, err), arguments, err);
  }

  /** Runs a command, and explains in one line the failures that need no stack trace. */
  static int exitStatusOf(Runnable command, List<String> arguments, PrintStream err) {
    try {
      command.run();
      return 0;
    } catch (WrongAnswerException e) {
      err.println("jspex: " + arguments.get(0) + " gave a wrong answer: " + e.getMessage());
      return WRONG_ANSWER;
    } catch (BadInputException e) {
      err.println("jspex: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      err.println(
          "jspex: '"
              + String.join(" ", arguments)
              + "' does not fit in a heap of "
              + megabytes
              + " MB; raise -Xmx or use a smaller input");
    } catch (IllegalStateException e) {
      if (!String.valueOf(e.getMessage()).contains("need the jspex agent")) {
        throw e;
      }
      err.println("jspex: this example's tasks need the agent: use `jspex example`, or --serial");
    }
    return BAD_CALL;
  }

  private static void dispatch(List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.isEmpty() || isHelp(arguments.get(0))) {
      out.println("Usage: jspex example NAME [options]");
      for (Example example : EXAMPLES) {
        out.println();
        describe(example, out);
      }
      return;
    }
    Example example = find(arguments.get(0));
    if (arguments.stream().anyMatch(Main::isHelp)) {
      describe(example, out);
      return;
    }
    Report report = new Report(example.name(), err);
    example.run(new Options(example.options(), arguments.subList(1, arguments.size())), report);
    out.println(report.answer());
  }

  private static boolean isHelp(String argument) {
    return argument.equals("--help") || argument.equals("-h");
  }

  private static Example find(String name) {
    List<String> names = EXAMPLES.stream().map(Example::name).toList();
    if (name.startsWith("-")) {
      throw new BadInputException(
          "the example's name comes before its options: " + String.join(", ", names));
    }
    if (!names.contains(name)) {
      throw new BadInputException(Spelling.unknown("example", name, names));
    }
    return EXAMPLES.get(names.indexOf(name));
  }

  private static void describe(Example example, PrintStream out) {
    out.printf("%-5s %s%n", example.name(), example.summary());
    for (Option option : example.options()) {
      out.printf("  %-15s %s%n", option.name() + " " + option.argument(), option.help());
    }
  }
}
