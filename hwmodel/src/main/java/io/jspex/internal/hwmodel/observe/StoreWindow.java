package io.jspex.internal.hwmodel.observe;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayDeque;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.memory.AccessKind;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets each store ask for its line when it executes, and perform only when it retires, some
 * instructions later. It stands in front of a machine with the prefetcher {@code exclusive}.
 *
 * <p>After "Friendly Fire: Understanding the Effects of Multiprocessor Prefetches", Enright Jerger,
 * Hill and Lipasti, 2006, section 3, whose core is out of order. Our choices: every store waits for
 * the whole window, unless the queue is full, its core changes region or another core uses its
 * address; loads pass the stores, and take their data from a waiting store to the same address, so
 * that they reach the L1 only after it.
 */
final class StoreWindow extends Relay {
  private static final class Access {
    AccessKind kind = AccessKind.WRITE;
    long address;
    int size;
    int site;
    int field;
    int origin;
    long due;
    long target;
  }

  /** One core's waiting accesses. */
  private static final class Queue {
    final ObjectArrayDeque<Access> waiting = new ObjectArrayDeque<>();
    long instructions;
    int region;
  }

  private static final long NO_REFERENCE = -1;

  private final ObservedMachine machine;
  private final String cache;
  private final int window;
  private final int entries;

  private final Queue[] queues;
  private final ObjectArrayList<Access> spare = new ObjectArrayList<>();
  // For each address with waiting stores: their core, and how many they are.
  private final LongIntHashMap writers = new LongIntHashMap();
  private final LongIntHashMap stores = new LongIntHashMap();

  private Queue queue;
  private int core;

  /** The latest access, if it is waiting. */
  private @Nullable Access latest;

  StoreWindow(ObservedMachine machine, String cache) {
    super(List.of(machine));
    this.machine = machine;
    this.cache = cache;
    window = machine.settings.integer("exclusive.window");
    entries = machine.settings.integer("exclusive.entries");

    queues = new Queue[machine.cores()];
    Arrays.setAll(queues, unused -> new Queue());
    queue = queues[0];
  }

  @Override
  public void switchTo(int id) {
    core = id % queues.length;
    queue = queues[core];
    machine.switchTo(id);
  }

  @Override
  public void instructions(long address, int count, int site) {
    retireAfter(count);
    machine.instructions(address, count, site);
  }

  @Override
  public void intrinsicStep(long address, int site) {
    retireAfter(1);
    machine.intrinsicStep(address, site);
  }

  @Override
  public void fetch(long address, int size) {
    retireAfter(1);
    machine.fetch(address, size);
  }

  private void retireAfter(int instructions) {
    while (!queue.waiting.isEmpty() && queue.waiting.getFirst().due <= queue.instructions) {
      retire();
    }
    queue.instructions += instructions;
  }

  private void retire() {
    Access access = queue.waiting.removeFirst();
    if (access.kind == AccessKind.WRITE && stores.addTo(access.address, -1) == 0) {
      stores.remove(access.address);
      writers.remove(access.address);
    }
    machine.access(
        access.kind, access.address, access.size, access.site, access.field, access.origin);
    if (access.target != NO_REFERENCE) {
      machine.reference(access.target);
    }
    spare.add(access);
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    latest = null;
    retireElsewhere(address);
    if (kind != AccessKind.WRITE && !writers.containsKey(address)) {
      machine.access(kind, address, size, site, field, origin);
      return;
    }
    if (queue.waiting.size() == entries) {
      retire();
    }
    if (kind == AccessKind.WRITE) {
      machine.prefetchForStore(cache, address, size, site, field);
      writers.put(address, core);
      stores.addTo(address, 1);
    }
    Access access = spare.isEmpty() ? new Access() : spare.removeLast();
    access.kind = kind;
    access.address = address;
    access.size = size;
    access.site = site;
    access.field = field;
    access.origin = origin;
    access.due = queue.instructions + window;
    access.target = NO_REFERENCE;
    queue.waiting.addLast(access);
    latest = access;
  }

  /** The program has seen another core's store, which must therefore have been performed. */
  private void retireElsewhere(long address) {
    int owner = writers.getOrDefault(address, core);
    if (owner != core) {
      int own = core;
      switchTo(owner);
      while (writers.containsKey(address)) {
        retire();
      }
      switchTo(own);
    }
  }

  @Override
  public void reference(long target) {
    if (latest == null) {
      machine.reference(target);
    } else {
      latest.target = target;
    }
  }

  @Override
  public void region(int region) {
    if (region != queue.region) {
      drain();
    }
    queue.region = region;
    machine.region(region);
  }

  @Override
  public void copyBack(long address, int size) {
    drain();
    machine.copyBack(address, size);
  }

  private void drain() {
    while (!queue.waiting.isEmpty()) {
      retire();
    }
  }

  /** Retires every core's stores, at the end of the run. */
  void drainAll() {
    int last = core;
    for (int id = 0; id < queues.length; id++) {
      if (!queues[id].waiting.isEmpty()) {
        switchTo(id);
        drain();
      }
    }
    switchTo(last);
  }
}
