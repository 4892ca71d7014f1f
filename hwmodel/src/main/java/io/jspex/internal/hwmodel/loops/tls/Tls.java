package io.jspex.internal.hwmodel.loops.tls;

import com.carrotsearch.hppc.LongHashSet;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.loops.ReadLog;
import io.jspex.internal.hwmodel.loops.Words;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.SharingLog;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.hwmodel.time.Event;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Thread-level speculation: consecutive iterations run on a ring of cores, keep their stores in
 * write buffers, and commit in order. A load that has missed an earlier iteration's store squashes
 * its own iteration and all later ones.
 *
 * <p>It is the common core of "Data Speculation Support for a Chip Multiprocessor", Hammond, Willey
 * and Olukotun, 1998, which forwards, and "A Scalable Approach to Thread-Level Speculation",
 * Steffan, Colohan, Zhai and Mowry, 2000, which does not. It follows neither in its figures. Our
 * choices:
 *
 * <ul>
 *   <li>Iteration n runs on core n mod P, once that core's last one has committed.
 *   <li>With forwarding a store squashes at once; without, when its iteration commits.
 *   <li>A store fetches its line to read, and the commit gains the right to write all lines side by
 *       side. The next commit need not wait for that; the core does.
 *   <li>An iteration whose buffer is full waits until it is the oldest, and then has no limit.
 * </ul>
 */
public final class Tls implements LoopScheme {
  final Chip chip;
  final boolean forwards;
  final boolean byLine;
  final int bufferWords;
  final int spawnCycles;
  final int forwardCycles;
  final Counter forwarded;
  final Counter fullBuffers;
  final Timeline.Work committedWork;
  final Timeline.Work abortedWork;

  private final int commitCycles;
  private final int squashCycles;
  private final double missRate;
  private final Random random;
  private final Counter violations;
  private final Counter squashes;
  private final TlsCore[] cores;
  private final LongHashSet committedLines = new LongHashSet();
  private final Event commit = Event.of(this::commitOldest);
  private @Nullable LoopRun run;

  /** The number of the next iteration to start, and the cycle from which it may. */
  private long unstarted;

  private long nextSpawn;
  private long nextCommit;

  public Tls(Chip chip) {
    this.chip = chip;
    Settings settings = chip.settings;
    forwards = settings.flag("tls.forwarding");
    byLine = settings.choice("tls.granularity").equals("line");
    bufferWords = settings.limit("tls.buffer_words");
    spawnCycles = settings.integer("tls.spawn_cycles");
    forwardCycles = settings.integer("tls.forward_cycles");
    commitCycles = settings.integer("tls.commit_cycles");
    squashCycles = settings.integer("tls.squash_cycles");
    missRate = settings.fraction("conflicts.miss_rate");
    random = new Random(settings.number("seed"));
    forwarded = chip.counters.siteCounter("tls.forwarded");
    fullBuffers = chip.counters.counter("tls.full_buffers");
    violations = chip.counters.counter("aborts.conflict");
    squashes = chip.counters.counter("aborts.squash");
    committedWork = chip.timeline.work("committed");
    abortedWork = chip.timeline.work("aborted");
    cores = new TlsCore[chip.topology.cores()];
    Arrays.setAll(cores, id -> new TlsCore(this, id));
  }

  LoopRun run() {
    LoopRun current = run;
    if (current == null) {
      throw new IllegalStateException("no loop is running");
    }
    return current;
  }

  private TlsCore coreOf(long number) {
    return cores[(int) (number % cores.length)];
  }

  @Override
  public void run(LoopRun loop) {
    run = loop;
    unstarted = 0;
    while (!loop.isOver()) {
      spawn();
      // The events end with the loop, or when the oldest iteration cannot be undone.
      while (!loop.isOver() && chip.clock.fireNext()) {
        TlsCore oldest = coreOf(loop.oldest());
        if (!loop.isOver() && oldest.isIrrevocable()) {
          runAlone(oldest);
          break;
        }
      }
    }
    while (unstarted > loop.oldest()) {
      loop.abortAfterExit(coreOf(--unstarted).discard());
    }
    long end = nextCommit;
    for (TlsCore core : cores) {
      end = Math.max(end, core.freeAt);
    }
    chip.clock.cancel(commit);
    chip.clock.advance(Math.max(0, end - chip.clock.now()));
    run = null;
  }

  private void runAlone(TlsCore core) {
    Attempt irrevocable = core.attempt();
    while (--unstarted > irrevocable.number()) {
      run().abortToMakeWay(coreOf(unstarted).discard(), irrevocable);
    }
    chip.clock.advance(Math.max(0, nextCommit - chip.clock.now()));
    run().runAlone(core.discard(), core.id);
    unstarted = run().oldest();
    nextSpawn = chip.clock.now();
  }

  /** Starts iterations on all cores that have none. */
  void spawn() {
    LoopRun loop = run();
    while (unstarted < loop.loop.count() && unstarted < loop.oldest() + cores.length) {
      TlsCore core = coreOf(unstarted);
      long from = nextSpawn > chip.clock.now() ? nextSpawn : chip.clock.now();
      nextSpawn = (from > core.freeAt ? from : core.freeAt) + spawnCycles;
      core.start(loop.start(unstarted++), nextSpawn);
    }
  }

  /** Feeds a load from the iterations before its own; returns whether any had something for it. */
  boolean forwardTo(Attempt reader) {
    boolean any = false;
    long oldest = run().oldest();
    for (long number = reader.number() - 1; number >= oldest && reader.missing() != 0; number--) {
      any |= reader.take(coreOf(number).attempt().writes, number);
    }
    return any;
  }

  /** Squashes from the first iteration after {@code writer} that has read a word too early. */
  void checkReaders(long writer, long word, int mask, int storeSite) {
    for (long number = writer + 1; number < unstarted; number++) {
      Attempt reader = coreOf(number).attempt();
      int entry = reader.reads.staleAfter(word, mask, writer);
      boolean overlaps = entry != ReadLog.ABSENT;
      if (byLine && !overlaps) {
        entry = staleInLine(reader.reads, word, writer);
      }
      if (entry != ReadLog.ABSENT && (missRate == 0 || random.nextDouble() >= missRate)) {
        int site = reader.reads.site(entry);
        squashFrom(
            number,
            site,
            run().blame(reader, reader.reads.address(entry), site, storeSite, overlaps));
        return;
      }
    }
  }

  private int staleInLine(ReadLog reads, long word, long writer) {
    int wordsInLine = chip.memory.lineSize() / Long.BYTES;
    int entry = ReadLog.ABSENT;
    for (int i = 0; i < wordsInLine && entry == ReadLog.ABSENT; i++) {
      entry = reads.staleAfter((word & -wordsInLine) + i, -1, writer);
    }
    return entry;
  }

  private void squashFrom(long first, int site, SharingLog.Tally blame) {
    while (unstarted > first) {
      Attempt attempt = coreOf(--unstarted).discard();
      blame.addAbortedCycles(attempt.cycles);
      run().abort(attempt, unstarted == first ? violations : squashes, site);
    }
    nextSpawn = chip.clock.now() + squashCycles;
  }

  /** An iteration has finished, or has become the oldest. */
  void tryToCommit() {
    if (coreOf(run().oldest()).hasFinished() && !commit.isScheduled()) {
      chip.clock.schedule(
          commit, nextCommit > chip.clock.now() ? nextCommit - chip.clock.now() : 0);
    }
  }

  private void commitOldest() {
    LoopRun loop = run();
    TlsCore core = coreOf(loop.oldest());
    WriteBuffer writes = core.attempt().writes;
    committedLines.clear();
    int slowest = 0;

    for (int entry = 0; entry < writes.size(); entry++) {
      if (!forwards) {
        checkReaders(loop.oldest(), writes.word(entry), writes.mask(entry), writes.site(entry));
      }
      long line = chip.memory.lineOf(Words.addressOf(writes.word(entry)));
      if (committedLines.add(line)) {
        int latency = chip.memory.access(core.id, line, Long.BYTES, true, AccessKind.MISC);
        slowest = latency > slowest ? latency : slowest;
      }
    }
    nextCommit = chip.clock.now() + commitCycles + committedLines.size();
    loop.commit(core.retire(nextCommit + slowest));
    if (!loop.isOver()) {
      spawn();
      coreOf(loop.oldest()).becomeOldest();
      tryToCommit();
    }
  }
}
