package io.jspex.examples.ordering;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The command {@code litmus}. */
public final class LitmusExample implements Example {
  private static final int DEFAULT_ROUNDS = 300;
  private static final int MAX_ROUNDS = 1_000_000;
  private static final Option SIZE = Option.size("rounds of each test", DEFAULT_ROUNDS);
  private static final Option TEST =
      new Option("--test", "NAME", "only one test: sb, mp, lb, iriw, writes or coherence");

  @Override
  public String name() {
    return "litmus";
  }

  @Override
  public String summary() {
    return "Counts the outcomes of racing threads that sequential consistency forbids";
  }

  @Override
  public List<Option> options() {
    return List.of(SIZE, Option.SEED, TEST);
  }

  @Override
  public void run(Options options, Report report) {
    int rounds = options.count(SIZE, MAX_ROUNDS, DEFAULT_ROUNDS);
    long forbidden = 0;
    long seen = 0;
    long possible = 0;
    for (Shape shape :
        options.choice(TEST, Shape.values()).map(List::of).orElse(List.of(Shape.values()))) {
      Set<String> allowed = shape.allowedOutcomes();
      Map<String, Integer> outcomes = new Litmus(shape, rounds, options.seed()).run();
      report.remark(shape.name().toLowerCase(Locale.ROOT) + " " + outcomes);
      for (Map.Entry<String, Integer> outcome : outcomes.entrySet()) {
        boolean isAllowed = allowed.contains(outcome.getKey());
        seen += isAllowed ? 1 : 0;
        forbidden += isAllowed ? 0 : outcome.getValue();
      }
      possible += allowed.size();
    }
    report.put("forbidden", forbidden);
    report.put("allowed_seen", seen);
    report.put("allowed", possible);
  }
}
