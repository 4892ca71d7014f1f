package io.jspex.examples;

import io.jspex.examples.arcs.ArcScan;
import io.jspex.examples.bank.BankExample;
import io.jspex.examples.color.ColorExample;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.compiler.Compilation;
import io.jspex.examples.compress.RoundTrip;
import io.jspex.examples.counter.CounterExample;
import io.jspex.examples.des.DesExample;
import io.jspex.examples.em3d.Em3d;
import io.jspex.examples.fft.Fft;
import io.jspex.examples.flow.MaxflowExample;
import io.jspex.examples.forest.MsfExample;
import io.jspex.examples.genome.GenomeExample;
import io.jspex.examples.gpu.BlackScholes;
import io.jspex.examples.gpu.Cfd;
import io.jspex.examples.gpu.Indirect;
import io.jspex.examples.gpu.MolecularDynamics;
import io.jspex.examples.hashtable.HashtableExample;
import io.jspex.examples.hydro.Hydro;
import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.Spelling;
import io.jspex.examples.intruder.IntruderExample;
import io.jspex.examples.irregular.IrregularLoops;
import io.jspex.examples.kmeans.KmeansExample;
import io.jspex.examples.lisp.Lisp;
import io.jspex.examples.list.ListWalk;
import io.jspex.examples.matmul.MatrixProduct;
import io.jspex.examples.nbody.NBody;
import io.jspex.examples.ordering.Handoff;
import io.jspex.examples.ordering.JacobiExample;
import io.jspex.examples.ordering.LitmusExample;
import io.jspex.examples.ordering.Streaming;
import io.jspex.examples.orders.OrderBook;
import io.jspex.examples.particles.Particles;
import io.jspex.examples.paths.AstarExample;
import io.jspex.examples.paths.PathExample;
import io.jspex.examples.radix.RadixSort;
import io.jspex.examples.refcount.RefcountExample;
import io.jspex.examples.remote.RemoteSums;
import io.jspex.examples.rescan.Rescan;
import io.jspex.examples.selective.Compress;
import io.jspex.examples.selective.ThreePaths;
import io.jspex.examples.silo.SiloExample;
import io.jspex.examples.sort.TermSort;
import io.jspex.examples.spmv.Spmv;
import io.jspex.examples.spreadsheet.Spreadsheet;
import io.jspex.examples.staged.StagedLoops;
import io.jspex.examples.stencil.Stencil;
import io.jspex.examples.streams.StreamLoops;
import io.jspex.examples.timeshare.Timeshare;
import io.jspex.examples.transpose.Transpose;
import io.jspex.examples.unrolled.Unrolled;
import io.jspex.examples.vacation.VacationExample;
import io.jspex.examples.vecmul.VectorProduct;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs a bundled example: {@code Main NAME [options]}. With no name, lists them. */
public final class Main {
  /**
   * Only the chosen one is made, since whatever is allocated moves all later simulated addresses.
   */
  static final Map<String, Supplier<Example>> EXAMPLES = new LinkedHashMap<>();

  static {
    EXAMPLES.put("sssp", PathExample::sssp);
    EXAMPLES.put("bfs", PathExample::bfs);
    EXAMPLES.put("astar", AstarExample::new);
    EXAMPLES.put("msf", MsfExample::new);
    EXAMPLES.put("des", DesExample::new);
    EXAMPLES.put("silo", SiloExample::new);
    EXAMPLES.put("maxflow", MaxflowExample::new);
    EXAMPLES.put("color", ColorExample::new);
    EXAMPLES.put("counter", CounterExample::new);
    EXAMPLES.put("bank", BankExample::new);
    EXAMPLES.put("hashtable", HashtableExample::new);
    EXAMPLES.put("kmeans", KmeansExample::new);
    EXAMPLES.put("vacation", VacationExample::new);
    EXAMPLES.put("genome", GenomeExample::new);
    EXAMPLES.put("intruder", IntruderExample::new);
    EXAMPLES.put("refcount", RefcountExample::new);
    EXAMPLES.put("lisp", Lisp::example);
    EXAMPLES.put("sort", TermSort::example);
    EXAMPLES.put("spreadsheet", Spreadsheet::example);
    EXAMPLES.put("lzw", RoundTrip::lzw);
    EXAMPLES.put("compiler", Compilation::example);
    EXAMPLES.put("arcs", ArcScan::example);
    EXAMPLES.put("spmv", Spmv::example);
    EXAMPLES.put("lz77", RoundTrip::lz77);
    EXAMPLES.put("stencil", Stencil::example);
    EXAMPLES.put("radix", RadixSort::example);
    EXAMPLES.put("fft", Fft::example);
    EXAMPLES.put("particles", Particles::example);
    EXAMPLES.put("em3d", Em3d::example);
    EXAMPLES.put("unrolled", Unrolled::example);
    EXAMPLES.put("vecmul", VectorProduct::example);
    EXAMPLES.put("remote", RemoteSums::example);
    EXAMPLES.put("list", ListWalk::example);
    EXAMPLES.put("hydro", Hydro::example);
    EXAMPLES.put("orders", OrderBook::example);
    EXAMPLES.put("nbody", NBody::example);
    EXAMPLES.put("timeshare", Timeshare::example);
    EXAMPLES.put("matmul", MatrixProduct::example);
    EXAMPLES.put("rescan", Rescan::example);
    EXAMPLES.put("transpose", Transpose::example);
    EXAMPLES.put("staged", StagedLoops::example);
    EXAMPLES.put("compress", Compress::example);
    EXAMPLES.put("threepath", ThreePaths::example);
    EXAMPLES.put("indirect", Indirect::example);
    EXAMPLES.put("md", MolecularDynamics::example);
    EXAMPLES.put("cfd", Cfd::example);
    EXAMPLES.put("blackscholes", BlackScholes::example);
    EXAMPLES.put("streams", StreamLoops::example);
    EXAMPLES.put("irregular", IrregularLoops::example);
    EXAMPLES.put("litmus", LitmusExample::new);
    EXAMPLES.put("handoff", Handoff::new);
    EXAMPLES.put("scan", Streaming::new);
    EXAMPLES.put("jacobi", JacobiExample::new);
  }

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
      for (Supplier<Example> example : EXAMPLES.values()) {
        out.println();
        describe(example.get(), out);
      }
      return;
    }
    Example example = find(arguments.get(0));
    if (arguments.stream().anyMatch(Main::isHelp)) {
      describe(example, out);
      return;
    }
    Report report = new Report(example.name(), err);
    example.run(
        new Options(example.optionsFor(arguments), arguments.subList(1, arguments.size())), report);
    out.println(report.answer());
  }

  private static boolean isHelp(String argument) {
    return argument.equals("--help") || argument.equals("-h");
  }

  private static Example find(String name) {
    Supplier<Example> example = EXAMPLES.get(name);
    if (example != null) {
      return example.get();
    }
    List<String> names = List.copyOf(EXAMPLES.keySet());
    throw new BadInputException(
        name.startsWith("-")
            ? "the example's name comes before its options: " + String.join(", ", names)
            : Spelling.unknown("example", name, names));
  }

  private static void describe(Example example, PrintStream out) {
    out.printf("%-5s %s%n", example.name(), example.summary());
    for (Option option : example.allOptions()) {
      out.printf("  %-15s %s%n", option.name() + " " + option.argument(), option.help());
    }
  }
}
