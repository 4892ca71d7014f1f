package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.contexts.Contexts;
import io.jspex.internal.hwmodel.fetch.FetchWatcher;
import io.jspex.internal.hwmodel.fetch.FrontEnd;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.Cache;
import io.jspex.internal.hwmodel.memory.FetchUnit;
import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.observe.Window.Phase;
import io.jspex.internal.hwmodel.prefetch.PointerMap;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import org.jspecify.annotations.Nullable;

/**
 * Blocking cores that execute one instruction a cycle, over a cache hierarchy, with a branch
 * predictor each. A core also waits out each access's latency, each fetch that misses, and each
 * misprediction. Every core has its own clock; the source of the references keeps them close. With
 * {@link Contexts} the cores share one processor, which turns their clocks into its own.
 */
public final class ObservedMachine implements ReferenceSink {
  final Settings settings;
  final Symbols symbols;
  final Counters counters;
  final Window window;
  final Stretches stretches;
  final Invalidations invalidations;
  final Branches branches;
  final MemoryParts memory;
  final CodeParts parts;

  private final Hierarchy hierarchy;
  private final AccessContext context;
  private final Core[] cores;
  private final int allocationCycles;
  private final boolean followsRegions;

  private final Counter instructions;
  private final Counter accesses;

  private final Counter stalls;
  private final Counter allocations;
  private final Counter allocatedBytes;
  private final Counter cycles;
  private final Counter tasks;

  private final Hits hits;
  private final @Nullable PointerMap pointers;
  private final @Nullable Contexts contexts;
  private final @Nullable FrontEnd frontEnd;
  private final @Nullable FetchWatcher watcher;

  /** Whether any of {@link #parts} is there. */
  private final boolean followsCode;

  private final int hitStall;

  private final int nearFetchStall;

  private Core core;
  // The current core's parts, one load nearer.
  private Cache data;
  private @Nullable FetchUnit code;

  /** The current core's clock, which it takes back when another core runs. */
  private long now;

  /** The latest time that any core has reached, as far as {@link #cycles} has been told. */
  private long horizon;

  private long wakeTime;
  private long instruction;
  private long lastAccess;

  /** Instructions until the phase or the interval may change. */
  private long untilBoundary;

  private long atLastCatchUp;
  private boolean modelling;

  /** Whether accesses are modelled, and concern only the caches. */
  private boolean plainAccesses;

  private boolean inWindow = true;
  private boolean sawRegion;

  /**
   * Builds a cold machine.
   *
   * @throws UsageException if the branch profile cannot be read
   */
  public ObservedMachine(Settings settings, Symbols symbols) {
    this(settings, symbols, new Counters());
  }

  ObservedMachine(Settings settings, Symbols symbols, Counters counters) {
    this.counters = counters;
    instructions = counters.siteCounter("instructions");
    accesses = counters.siteCounter("accesses");
    stalls = counters.siteCounter("stall_cycles");
    allocations = counters.siteCounter("allocations");
    allocatedBytes = counters.siteCounter("allocated_bytes");
    cycles = counters.counter("cycles");
    tasks = counters.counter("tasks.committed");

    this.settings = settings;
    this.symbols = symbols;
    memory = new MemoryParts(settings, counters);
    hierarchy = memory.hierarchy;
    contexts = memory.contexts;
    context = hierarchy.context;
    pointers = context.pointers;
    invalidations = new Invalidations(context, counters);
    context.invalidations = invalidations;
    window = new Window(settings);
    stretches = new Stretches(counters, settings.number("observe.interval"));

    allocationCycles = settings.integer("allocation.cycles");
    followsRegions = settings.choice("observe.regions").equals("auto");
    cores = Core.allOf(settings, hierarchy);
    core = cores[0];
    data = core.data;
    code = core.code;
    hitStall = Chip.stallOf(data.latency());
    nearFetchStall = code == null ? 0 : code.missLatency();
    hits = new Hits(counters, data, code);
    branches = new Branches(settings, symbols, counters, hierarchy);
    parts = new CodeParts(settings, symbols, counters, context);
    frontEnd = parts.frontEnd;
    watcher = parts.watcher;
    followsCode = frontEnd != null || watcher != null || parts.blocks != null;
    applyPhase();
  }

  public Settings settings() {
    return settings;
  }

  public int cores() {
    return cores.length;
  }

  /** The current core's clock. */
  public long now() {
    return now;
  }

  /** For a {@link ValueFront}, whose core does not always block. */
  void moveClock(long cycles) {
    now += cycles;
  }

  int currentRegion() {
    return core.region;
  }

  public long clockOf(int id) {
    return cores[id] == core ? now : cores[id].clock;
  }

  /** While this is false a source may send instructions and regions alone. */
  public boolean wantsReferences() {
    return modelling;
  }

  /** Whether the limit has been reached: a source may then send regions alone. */
  public boolean isOver() {
    return window.phase() == Phase.OVER;
  }

  public boolean wantsBranchLabels() {
    return branches.wantLabels() || settings.file("fetch.profile") != null;
  }

  /** Whether every method that the machine needed had been described. */
  public boolean knewAllCode() {
    return parts.code.wasComplete();
  }

  @Override
  public void switchTo(int id) {
    Core next = cores[id < cores.length ? id : id % cores.length];
    catchUp();
    wakeTime = now;
    core.clock = now;
    now = next.clock;
    int left = core.region;
    core = next;
    data = next.data;
    code = next.code;
    if (frontEnd != null) {
      frontEnd.switchTo(next.id);
    }
    if (contexts != null) {
      contexts.switchTo(next.id, now);
    }
    if (watcher != null) {
      watcher.switchTo(next.id);
    }
    if (next.region != left) {
      stretches.closeRegion(left);
      applyPhase();
    }
  }

  @Override
  public void wake() {
    if (contexts != null) {
      contexts.worked(now);
      contexts.wake(Math.max(now, wakeTime));
    }
    now = Math.max(now, wakeTime);
  }

  @Override
  public void instructions(long address, int count, int site) {
    if (!beginInstructions(address, count)) {
      return;
    }
    if (followsCode) {
      followRun(address, count, site);
    } else {
      fetchRun(address, count, site);
    }
  }

  private void followRun(long address, int count, int site) {
    if (parts.blocks != null && context.counting) {
      parts.blocks.run(address, count);
    }
    if (watcher != null) {
      watcher.run(address, count);
    }
    if (frontEnd == null) {
      fetchRun(address, count, site);
    } else {
      now = frontEnd.run(handOver(count, site), address, count);
    }
  }

  /** Counts instructions that the front end will time, and returns the clock before them. */
  private long handOver(int count, int site) {
    counters.chargeTo(site, Symbols.NONE, Symbols.NONE);
    instructions.add(count);
    return now - count;
  }

  @Override
  public void intrinsicStep(long address, int site) {
    if (!beginInstructions(address, 1)) {
      return;
    }
    if (parts.blocks != null && context.counting) {
      parts.blocks.intrinsicStep();
    }
    if (frontEnd == null) {
      fetchRun(address, 1, site);
    } else {
      now = frontEnd.intrinsicStep(handOver(1, site), address);
    }
  }

  @Override
  public void method(MethodCode method) {
    if (followsCode) {
      method.addTo(parts.code);
    }
  }

  private void fetchRun(long address, int count, int site) {
    int misses = code == null ? 0 : code.tryFetch(address, count);
    if (misses < 0 && code != null) {
      fetchSlowly(code.cache, address, count, site);
      return;
    }
    hits.add(site, Hits.INSTRUCTIONS, count);
    if (misses > 0) {
      hits.add(site, Hits.NEAR_FETCHES, misses);
      now += (long) misses * nearFetchStall;
    }
  }

  private void fetchSlowly(Cache from, long address, int count, int site) {
    beginSlowly(site, Symbols.NONE, Symbols.NONE);
    instructions.add(count);
    waitForCaches(from.fetch(address, count, INSTRUCTION_BYTES));
  }

  @Override
  public void fetch(long address, int size) {
    if (!beginInstructions(address, 1)) {
      return;
    }
    if (watcher != null) {
      watcher.fetch(address, size);
    }
    if (frontEnd != null) {
      now = frontEnd.fetch(handOver(1, Symbols.NONE), address, size);
    } else if (code == null || code.cache.tryHit(address, size, false, Symbols.NONE)) {
      hits.add(Symbols.NONE, Hits.INSTRUCTIONS, 1);
    } else {
      beginSlowly(Symbols.NONE, Symbols.NONE, Symbols.NONE);
      instructions.increment();
      int latency = code.cache.access(address, size, false, AccessKind.INSTRUCTION);
      waitForCaches(Math.max(0, latency - code.cache.latency()));
    }
  }

  private boolean beginInstructions(long address, int count) {
    if (untilBoundary <= 0) {
      crossBoundary();
    }
    untilBoundary -= count;
    now += count;
    instruction = address << 8;
    return modelling;
  }

  /** Prepares for an access that goes through the whole hierarchy, which counts it. */
  private void beginSlowly(int site, int field, int origin) {
    counters.chargeTo(site, field, origin);
    context.now = now;
    context.site = site;
    context.instruction = instruction;
    context.instructions = core.instructions + atLastCatchUp - untilBoundary;
    invalidations.field = field;
  }

  private void crossBoundary() {
    catchUp();
    if (instructions.value() >= stretches.intervalEnd()) {
      stretches.closeInterval();
    }
    window.update();
    applyPhase();
  }

  /** Only right after {@link #catchUp}. */
  private void applyPhase() {
    Phase phase = window.phase();
    inWindow = !sawRegion || core.region != Symbols.NONE;
    modelling = phase == Phase.WARMING || phase == Phase.COUNTED;
    plainAccesses = modelling && !memory.seeAccesses;
    context.counting = inWindow && phase == Phase.COUNTED && !memory.replaceProgram();
    counters.setCounting(context.counting);
    hits.setCounting(context.counting);
    untilBoundary = window.untilChange();
    if (context.counting) {
      untilBoundary = Math.min(untilBoundary, stretches.intervalEnd() - instructions.value());
    }
    atLastCatchUp = untilBoundary;
  }

  /** Brings the totals and the window up to date with what the fast paths have done. */
  private void catchUp() {
    if (inWindow) {
      window.advance(atLastCatchUp - untilBoundary);
    }
    core.instructions += atLastCatchUp - untilBoundary;
    atLastCatchUp = untilBoundary;
    hits.addToTotals();
    if (contexts != null) {
      contexts.worked(now);
    } else if (now > horizon) {
      cycles.add(now - horizon);
      horizon = now;
    }
  }

  private void stall(int lost) {
    if (lost != 0) {
      now += lost;
      stalls.add(lost);
    }
  }

  private void waitForCaches(int lost) {
    stall(lost);
    if (contexts != null) {
      now = contexts.referToMisses(now);
    }
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    lastAccess = address;
    if (!plainAccesses && (!modelling || isRemote(kind, address, size, site, field, origin))) {
      return;
    }
    // An access is known by its run of instructions, and its place among that run's accesses.
    instruction++;
    boolean write = kind == AccessKind.WRITE;
    if (kind != AccessKind.MISC && data.tryHit(address, size, write, site)) {
      now += hitStall;
      hits.addAccess(site, field, origin, write ? Hits.WRITES : Hits.READS);
    } else {
      accessSlowly(kind, address, size, site, field, origin);
    }
  }

  /** Shows an access to the parts that see all, and performs it if it is to marked data. */
  private boolean isRemote(
      AccessKind kind, long address, int size, int site, int field, int origin) {
    if (!memory.takes(address, size, kind == AccessKind.WRITE) || contexts == null) {
      return false;
    }
    counters.chargeTo(site, field, origin);
    accesses.increment();
    now = contexts.refer(now, address, kind != AccessKind.WRITE);
    return true;
  }

  private void accessSlowly(
      AccessKind kind, long address, int size, int site, int field, int origin) {
    beginSlowly(site, field, origin);
    accesses.increment();
    int lost = Chip.stallOf(data.access(address, size, kind == AccessKind.WRITE, kind));
    waitForCaches(lost);
    if (kind != AccessKind.WRITE && lost > hitStall) {
      core.loadStall = lost - hitStall;
      core.loadDone = now;
    }
  }

  @Override
  public void value(long bits) {}

  @Override
  public void reference(long target) {
    if (pointers != null) {
      pointers.put(lastAccess, target);
    }
  }

  @Override
  public void prefetch(long address, int bytes, int site) {
    if (modelling) {
      beginSlowly(site, Symbols.NONE, Symbols.NONE);
      memory.prefetch(core.id, now, address, bytes);
    }
  }

  @Override
  public void markRemote(long address, int bytes) {
    if (contexts != null) {
      contexts.mark(address, bytes);
    }
  }

  /** A store that will be performed later asks a cache for its line, and the right to write it. */
  void prefetchForStore(String cache, long address, int size, int site, int field) {
    if (modelling) {
      instruction++;
      beginSlowly(site, field, Symbols.NONE);
      hierarchy.prefetch(core.id, cache, address, size, true);
    }
  }

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {
    if (!modelling) {
      return;
    }
    hits.add(site, Hits.BRANCHES, 1);
    if (frontEnd != null) {
      frontEnd.branch(address, taken, label);
    }
    if (watcher != null) {
      watcher.branch(address, traits, taken);
    }
    stall(branches.resolve(core, now, address, traits, taken, site, label));
  }

  @Override
  public void wrongPath(WrongPath path) {
    if (modelling && branches.haveWrongPaths()) {
      beginSlowly(path.site, Symbols.NONE, Symbols.NONE);
      stall(branches.execute(path, core, now));
    }
  }

  @Override
  public void allocate(long bytes, int site, int origin) {
    if (modelling) {
      counters.chargeTo(site, Symbols.NONE, origin);
      allocations.increment();
      allocatedBytes.add(bytes);
      stall(allocationCycles);
    }
  }

  @Override
  public void region(int region) {
    if (region == core.region) {
      return;
    }
    catchUp();
    if (followsRegions && !sawRegion) {
      // Only now is it known that the program marks what it wants measured.
      sawRegion = true;
      counters.reset();
      hits.reset();
      memory.reset();
      invalidations.reset();
      branches.reset();
      stretches.reset();
      parts.reset();
      window.restart();
    }
    memory.region(core, region);
    stretches.closeRegion(core.region);
    core.region = region;
    applyPhase();
  }

  @Override
  public void task() {
    tasks.increment();
  }

  @Override
  public void copyBack(long address, int size) {
    counters.chargeTo(Symbols.NONE, Symbols.NONE, Symbols.NONE);
    hierarchy.copyBack(address, size);
  }

  @Override
  public void invalidate(long address, int size) {
    hierarchy.invalidate(address, size);
    if (frontEnd != null) {
      frontEnd.invalidate(address, size);
    }
    if (watcher != null) {
      watcher.invalidate(address, size);
    }
  }

  boolean sawRegion() {
    return sawRegion && !memory.replaceProgram();
  }

  /** Ends the run, and returns its figures. */
  public Observation finish() {
    if (memory.unfinishedCore() >= 0) {
      switchTo(memory.unfinishedCore());
      region(Symbols.NONE);
    }
    catchUp();
    hits.addToSites();
    parts.finish(window.scale());
    hierarchy.finish(parts.figures, parts.notes);
    if (settings.flag("flush_at_end")) {
      counters.setCounting(true);
      copyBack(0, 0);
    }
    stretches.closeRegion(core.region);
    memory.finish(stretches, parts);
    return new Observation(this);
  }
}
