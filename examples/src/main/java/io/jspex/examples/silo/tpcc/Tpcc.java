package io.jspex.examples.silo.tpcc;

import io.jspex.examples.silo.run.Benchmark;
import io.jspex.examples.silo.run.Plan;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.run.Violations;
import io.jspex.examples.silo.store.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The benchmark. All warehouses read one item table, which never changes. */
public final class Tpcc implements Benchmark {
  final List<Warehouse> warehouses;
  private final Scale scale;
  private final Table items;
  private final List<Transaction> transactions;

  /** With {@code remote}, some transactions also use a second warehouse. */
  public Tpcc(Plan plan, boolean remote) {
    scale = Scale.percentOfStandard(plan.scale());
    Loader loader = new Loader(scale, plan.seed());
    items = loader.items();
    warehouses = IntStream.range(0, plan.shards()).mapToObj(loader::warehouse).toList();
    Terminal terminal = new Terminal(warehouses, items, scale, remote, plan.seed());
    transactions = IntStream.range(0, plan.transactions()).mapToObj(terminal::next).toList();
  }

  @Override
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>(List.of(items));
    warehouses.forEach(warehouse -> tables.addAll(warehouse.tables()));
    return tables;
  }

  @Override
  public List<Transaction> transactions() {
    return transactions;
  }

  @Override
  public void check() {
    Violations violations = new Violations();
    new Consistency(warehouses, scale, violations).check();
    new Completeness(warehouses, scale, violations).check(transactions);
    violations.throwIfAny();
  }
}
