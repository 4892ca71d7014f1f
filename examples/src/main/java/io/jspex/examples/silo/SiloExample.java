package io.jspex.examples.silo;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.input.BadInputException;
import io.jspex.examples.silo.run.Benchmark;
import io.jspex.examples.silo.run.OrderedForm;
import io.jspex.examples.silo.run.Outcome;
import io.jspex.examples.silo.run.Plan;
import io.jspex.examples.silo.run.RealmForm;
import io.jspex.examples.silo.run.SerialForm;
import io.jspex.examples.silo.run.ThreadedForm;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.tatp.Tatp;
import io.jspex.examples.silo.tpcc.Tpcc;
import io.jspex.examples.threads.Team;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The command {@code silo}. */
public final class SiloExample implements Example {
  private enum Kind {
    TPCC,
    TATP
  }

  private enum Form {
    ORDERED,
    SINGLE,
    MULTI
  }

  private enum Remote {
    YES,
    NO
  }

  private static final int TPCC_SIZE = 400;
  private static final int TATP_SIZE = 15_000;
  private static final int MAX_SIZE = 10_000_000;
  private static final int DEFAULT_WAREHOUSES = 4;
  private static final int MAX_WAREHOUSES = 1024;

  private static final Option BENCHMARK =
      Option.choice("--benchmark", "the tables and transactions", Kind.values());
  private static final Option WAREHOUSES =
      new Option(
          "--warehouses",
          "N",
          "warehouses, or shards of tatp (default " + DEFAULT_WAREHOUSES + ")");
  private static final Option SCALE =
      new Option("--scale", "N", "size of each one's tables, up to 100: full tpcc (default 1)");
  private static final Option SIZE =
      new Option(
          "--size", "N", "transactions (default " + TPCC_SIZE + ", or " + TATP_SIZE + " of tatp)");
  private static final Option FORM =
      Option.choice("--form", "how transactions become tasks", Form.values());
  private static final Option REALMS =
      new Option("--realms", "N", "realms of single and multi (default: one for each warehouse)");
  private static final Option REMOTE =
      Option.choice("--remote", "whether tpcc uses second warehouses", Remote.values());
  private static final Option THREADS =
      new Option("--threads", "N", "run on N threads with optimistic validation, not as tasks");

  @Override
  public String name() {
    return "silo";
  }

  @Override
  public String summary() {
    return "TPC-C or TATP transactions on an in-memory database of B+ trees";
  }

  @Override
  public List<Option> options() {
    return List.of(
        BENCHMARK,
        WAREHOUSES,
        SCALE,
        SIZE,
        Option.SEED,
        FORM,
        REALMS,
        REMOTE,
        THREADS,
        Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(Option.SERIAL, THREADS);
    options.refuseBoth(Option.SERIAL, FORM);
    options.refuseBoth(THREADS, FORM);
    boolean tpcc = options.choice(BENCHMARK, Kind.values()).orElse(Kind.TPCC) == Kind.TPCC;
    Form form = options.choice(FORM, Form.values()).orElse(Form.ORDERED);
    Plan plan =
        new Plan(
            options.count(WAREHOUSES, MAX_WAREHOUSES, DEFAULT_WAREHOUSES),
            options.count(SCALE, 100, 1),
            options.count(SIZE, MAX_SIZE, tpcc ? TPCC_SIZE : TATP_SIZE),
            options.seed());
    boolean remote = usesRemote(options, tpcc, form, plan);
    if (options.has(REALMS) && form == Form.ORDERED) {
      throw new BadInputException("--realms needs --form single or --form multi");
    }
    int realms = options.count(REALMS, plan.shards(), plan.shards());
    int threads = options.count(THREADS, Team.MAX_THREADS, 1);

    Supplier<Benchmark> generator = () -> tpcc ? new Tpcc(plan, remote) : new Tatp(plan);
    Benchmark benchmark = generator.get();
    List<Transaction> transactions = benchmark.transactions();
    boolean keepsSerialOrder = false;
    if (options.has(Option.SERIAL)) {
      report.time(() -> Regions.measure(name(), () -> SerialForm.run(transactions)));
    } else if (options.has(THREADS)) {
      ThreadedForm.run(name(), transactions, threads);
    } else if (form == Form.ORDERED) {
      report.time(() -> OrderedForm.run(transactions));
      keepsSerialOrder = true;
    } else {
      report.time(() -> RealmForm.run(transactions, realms, form == Form.MULTI));
      keepsSerialOrder = !remote || realms == 1;
    }
    if (options.has(THREADS) || form != Form.ORDERED) {
      report.remark("failed validations: " + retriesByKind(transactions));
    }

    benchmark.check();
    Outcome outcome = benchmark.outcome();
    if (keepsSerialOrder) {
      requireSerialOutcome(outcome, generator.get());
    }
    report.put("rows", outcome.rows());
    report.put("contents", outcome.contents());
    report.put("replies", outcome.replies());
  }

  /** Multi does not turn them off by itself, or it would be compared with different work. */
  private static boolean usesRemote(Options options, boolean tpcc, Form form, Plan plan) {
    if (!tpcc && options.has(REMOTE)) {
      throw new BadInputException("--remote is for tpcc; each tatp transaction uses one shard");
    }
    boolean allowed = options.choice(REMOTE, Remote.values()).orElse(Remote.YES) == Remote.YES;
    boolean remote = tpcc && allowed && plan.shards() > 1;
    if (remote && form == Form.MULTI) {
      throw new BadInputException(
          "--form multi needs --remote no, and so do the runs that it is compared with");
    }
    return remote;
  }

  private static String retriesByKind(List<Transaction> transactions) {
    Map<String, Integer> retries = new TreeMap<>();
    for (Transaction transaction : transactions) {
      if (transaction.retries() > 0) {
        retries.merge(transaction.getClass().getSimpleName(), transaction.retries(), Integer::sum);
      }
    }
    return retries.isEmpty() ? "none" : retries.toString();
  }

  static void requireSerialOutcome(Outcome outcome, Benchmark fresh) {
    SerialForm.run(fresh.transactions());
    Outcome serial = fresh.outcome();
    if (!outcome.equals(serial)) {
      throw new WrongAnswerException("the tasks gave " + outcome + ", but serial code " + serial);
    }
  }
}
