package io.jspex.internal.hwmodel.value.operands;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.value.ValueHost;
import io.jspex.internal.hwmodel.value.ValueModel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table that gives a load's address and value as soon as the load is fetched, and that stores
 * keep current.
 *
 * <p>After "Eliminating Operand Read Latency", Widigen, Sowadsky and McGrath, 1996. Our choices:
 * each core has a table, which other cores' stores do not reach; a store updates every entry that
 * it overlaps, and leaves COUNT alone; a pending store counts even if it changes nothing, and
 * lowers COUNT as any other mismatch does, also below the threshold; AGE has 16 bits.
 */
public final class OperandPrefetch implements ValueModel {
  /** One core's share. */
  private static final class Unit {
    final OperandTable table;
    final RecentStores stores;
    boolean paused;

    Unit(Settings settings) {
      table = new OperandTable(settings);
      stores = new RecentStores(settings.integer("opc.store_window"));
    }
  }

  private final Settings settings;
  private final Counters counters;
  private final ValueHost host;
  private final OperandCounters counts;
  private final int threshold;
  private final int initialCount;
  private final int largestCount;
  private final int penalty;
  private final boolean withholds;
  private final boolean pauses;
  private final boolean timed;
  private final @Nullable Unit[] units;
  private Unit unit;

  public OperandPrefetch(Settings settings, Counters counters, ValueHost host) {
    this.settings = settings;
    this.counters = counters;
    this.host = host;
    counts = new OperandCounters(counters);
    threshold = settings.integer("opc.threshold");
    initialCount = settings.integer("opc.initial_count");
    largestCount = (1 << settings.integer("opc.count_bits")) - 1;
    penalty = settings.integer("opc.penalty");
    withholds = settings.choice("opc.pending_store").equals("withhold");
    pauses = settings.flag("opc.pause");
    timed = settings.flag("opc.timing");
    units = new Unit[settings.integer("cores")];
    unit = new Unit(settings);
    units[0] = unit;
  }

  @Override
  public void switchTo(int core) {
    Unit known = units[core];
    unit = known != null ? known : new Unit(settings);
    units[core] = unit;
  }

  @Override
  public void access(Operand operand) {
    int stall = host.perform(operand);
    if (operand.writes()) {
      // Between samples too, or the entries would go stale.
      counts.updates.add(unit.table.update(operand));
      unit.stores.add(operand);
    } else if (!operand.hasValue || operand.instruction == Operand.NO_INSTRUCTION) {
      counts.otherReads.increment();
    } else if (host.isModelling()) {
      counters.chargeTo(operand.site, operand.field, operand.origin);
      load(operand, stall);
    }
  }

  private void load(Operand load, int stall) {
    OperandTable table = unit.table;
    counts.all.reads().increment();
    counts.byKind[load.kind].reads().increment();
    int entry = table.find(load.instruction);
    if (entry == OperandTable.ABSENT) {
      counts.absent.increment();
      entry = table.victimFor(load.instruction);
      counts.evictions.add(table.isValid(entry) ? 1 : 0);
      table.allocate(entry, load, initialCount);
      return;
    }
    Counter fault = faultOf(entry, load);
    boolean noticed = withholds && fault == counts.pendingStore;
    int count = table.counts[entry];
    if (count <= threshold) {
      counts.unsure.increment();
    } else if (noticed || unit.paused) {
      counts.withheld.increment();
      unit.paused &= fault != null;
    } else if (fault == null) {
      table.ageOthers(entry);
      predictedRightly(load, stall);
    } else {
      fault.increment();
      predictedWrongly(load);
    }
    if (fault == null || noticed) {
      table.counts[entry] = count < largestCount ? count + 1 : count;
    } else {
      table.counts[entry] = count > 0 ? count - 1 : 0;
    }
    table.overwrite(entry, load);
  }

  /** The counter of the reason why the entry would predict wrongly; null if it would not. */
  private @Nullable Counter faultOf(int entry, Operand load) {
    if (!unit.table.hasAddress(entry, load)) {
      return counts.wrongAddress;
    } else if (!unit.table.hasDatum(entry, load)) {
      return counts.wrongValue;
    }
    return unit.stores.touch(load) ? counts.pendingStore : null;
  }

  private void predictedRightly(Operand load, int stall) {
    counts.all.correct().increment();
    counts.byKind[load.kind].correct().increment();
    if (timed) {
      counts.savedCycles.add(stall);
      host.stall(-stall);
    }
  }

  private void predictedWrongly(Operand load) {
    counts.all.mispredicted().increment();
    counts.byKind[load.kind].mispredicted().increment();
    unit.paused = pauses;
    if (timed) {
      counts.penaltyCycles.add(penalty);
      host.stall(penalty);
    }
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    counts.addFigures(figures);
  }
}
