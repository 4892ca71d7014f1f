package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.HdrHistogram.Histogram;

/** The counters of chunks; {@code docs/implicit-tm.md} defines them. */
final class ChunkCounters {
  final Counter forwarded;
  final Counter busCycles;
  final Counter barriersPassed;
  final Counter barriersOpened;
  final Counter diverged;

  private final Multiprocessor cores;
  private final Chip chip;
  private final Counter committed;
  private final Counter discarded;
  private final Counter rollbacks;
  private final Counter allHalts;
  private final Counter allPlain;
  private final Counter packets;
  private final Counter inChunks;
  private final Counter abortedInstructions;
  private final Counter discardedInstructions;
  private final Counter spunInstructions;
  private final Counter earlyInstructions;
  private final Counter broadcastStores;
  private final Counter mergedStores;
  private final Counter silentStores;
  private final Counter splitSections;
  private final Counter exactSections;
  private final Counter paddedSections;
  private final Counter[] cuts;
  private final Counter[] rollbackCauses;
  private final Counter[] halts;
  private final Counter[] plain;
  private final Histogram lengths;
  private final Histogram packetAddresses;
  private final Histogram packetLines;
  private final Timeline.Events commitTimes;
  private final Timeline.Events rollbackTimes;
  private final long[] commitsByCore;

  ChunkCounters(Multiprocessor cores) {
    this.cores = cores;
    chip = cores.chip;
    Counters all = chip.counters;
    forwarded = all.counter("chunks.forwarded_loads");
    busCycles = all.counter("chunks.bus_cycles");
    barriersPassed = all.counter("chunks.barriers.passed");
    barriersOpened = all.counter("chunks.barriers.opened");
    diverged = all.counter("chunks.diverged");
    committed = all.counter("chunks.committed");
    discarded = all.counter("chunks.discarded");
    rollbacks = all.siteCounter("chunks.rollbacks");
    allHalts = all.siteCounter("chunks.halts");
    packets = all.counter("chunks.packets");
    inChunks = all.counter("chunks.instructions.committed");
    abortedInstructions = all.counter("instructions.aborted");
    discardedInstructions = all.counter("chunks.instructions.discarded");
    spunInstructions = all.counter("chunks.instructions.spun");
    earlyInstructions = all.counter("chunks.barriers.retained");
    broadcastStores = all.counter("chunks.stores.broadcast");
    mergedStores = all.counter("chunks.stores.merged");
    silentStores = all.counter("chunks.stores.silent");
    splitSections = all.counter("chunks.sections.a");
    exactSections = all.counter("chunks.sections.b");
    paddedSections = all.counter("chunks.sections.c");
    cuts = family("chunks.cuts.", Cut.values());
    rollbackCauses = family("chunks.rollbacks.", Rollback.values());
    halts = family("chunks.halts.", Halt.values());
    plain = family("chunks.plain.", Halt.values());
    allPlain = all.counter("chunks.plain");
    lengths = all.histogram("chunk_length");
    packetAddresses = all.histogram("packet_addresses");
    packetLines = all.histogram("packet_lines");
    commitTimes = chip.timeline.events("chunks.committed");
    rollbackTimes = chip.timeline.events("chunks.rollbacks");
    commitsByCore = new long[chip.topology.cores()];
  }

  private Counter[] family(String prefix, Enum<?>[] causes) {
    Counter[] family = new Counter[causes.length];
    for (int i = 0; i < causes.length; i++) {
      family[i] = chip.counters.counter(prefix.concat(causes[i].name().toLowerCase(Locale.ROOT)));
    }
    return family;
  }

  void committed(int core, Chunk chunk, Packet packet) {
    cores.times.resolve(core, true, chunk.cycles, chunk.issuedUntil, chunk.site);
    if (!cores.isCounting()) {
      return;
    }
    committed.increment();
    commitsByCore[core]++;
    commitTimes.add(cores.times.countedNow());
    cuts[Objects.requireNonNull(chunk.cut).index].increment();
    chip.instructions.add(chunk.instructions);
    chip.committedInstructions.add(chunk.instructions);
    inChunks.add(chunk.instructions);
    earlyInstructions.add(chunk.earlyInstructions);
    lengths.recordValue(chunk.instructions);
    broadcastStores.add(packet.stores.size);
    mergedStores.add(packet.merged);
    silentStores.add(packet.silent);
    if (packet.stores.size > 0) {
      packets.increment();
      packetAddresses.recordValue(packet.addresses);
      packetLines.recordValue(packet.lines.size());
    }
    splitSections.add(chunk.locksHeld > 0 ? 1 : 0);
    (chunk.accessesOutsideSections ? paddedSections : exactSections).add(chunk.wholeSections);
  }

  void discarded(int core, Chunk chunk) {
    cores.times.resolve(core, false, chunk.cycles, chunk.issuedUntil, chunk.site);
    if (chunk.awaits != null) {
      spun(chunk.instructions);
    } else if (!chunk.isEmpty()) {
      discarded.increment();
      lose(discardedInstructions, chunk.instructions);
    }
  }

  void spun(int instructions) {
    lose(spunInstructions, instructions);
  }

  private void lose(Counter part, int instructions) {
    part.add(instructions);
    abortedInstructions.add(instructions);
    chip.instructions.add(instructions);
  }

  void rolledBack(Rollback cause, int site) {
    cores.count(rollbacks, site);
    rollbackCauses[cause.index].increment();
    rollbackTimes.add(cores.times.countedNow());
  }

  void halted(Halt cause, int site) {
    cores.count(allHalts, site);
    halts[cause.index].increment();
  }

  void plain(Halt cause, int instructions) {
    allPlain.add(instructions);
    plain[cause.index].add(instructions);
  }

  long commitsOf(int core) {
    return commitsByCore[core];
  }

  /** Forgets what {@link Counters#reset} does not. */
  void reset() {
    lengths.reset();
    packetAddresses.reset();
    packetLines.reset();
    Arrays.fill(commitsByCore, 0);
  }
}
