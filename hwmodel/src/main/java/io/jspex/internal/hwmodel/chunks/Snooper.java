package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.memory.MemorySystem;
import io.jspex.internal.hwmodel.stats.SharingLog;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Compares a packet with the queued loads of every other core, and rolls back those it hits. */
final class Snooper {
  private static final int WORD_SHIFT = 2;

  private final ChunkMachine machine;
  private final SplittableRandom faults;

  // The match that the latest search found: one whose bytes overlap, if there is any.
  private int load;
  private int store;
  private boolean overlaps;

  Snooper(ChunkMachine machine) {
    this.machine = machine;
    faults = new SplittableRandom(machine.chip.settings.number("seed"));
  }

  void broadcast(Packet packet, @Nullable ChunkCore sender) {
    for (ChunkCore core : machine.speculating) {
      if (core != null && core != sender) {
        snoop(core, packet);
      }
    }
  }

  private void snoop(ChunkCore core, Packet packet) {
    double missRate = machine.settings.missRate();
    for (int age = 0; age < core.queues.size(); age++) {
      Chunk chunk = core.queues.get(age);
      if (!matches(chunk, packet) || (missRate > 0 && faults.nextDouble() < missRate)) {
        continue;
      } else if (chunk.awaits != null) {
        core.awaitedLineWritten(chunk);
        continue;
      }
      Rollback cause =
          !overlaps
              ? Rollback.FALSE_SHARING
              : (chunk.loads.flags[load] & AccessList.LOCK_WORD) != 0
                  ? Rollback.LOCK
                  : Rollback.DATA;
      SharingLog.Tally tally = log(core, chunk, packet);
      long wasted = core.rollBack(age, cause, chunk.loads.sites[load]);
      if (tally != null) {
        tally.addAbortedCycles(wasted);
      }
      return;
    }
  }

  private SharingLog.@Nullable Tally log(ChunkCore core, Chunk chunk, Packet packet) {
    return !machine.cores.isCounting()
        ? null
        : machine.chip.sharing.add(
            overlaps ? SharingLog.Kind.TRUE_SHARING : SharingLog.Kind.FALSE_SHARING,
            core.body.locationOf(chunk.slot, (int) chunk.loads.links[load]),
            chunk.loads.sites[load],
            packet.stores.sites[store]);
  }

  private boolean matches(Chunk chunk, Packet packet) {
    MemorySystem memory = machine.chip.memory;
    AccessList stores = packet.stores;
    load = -1;
    overlaps = false;
    for (int i = 0; i < stores.size && !overlaps; i++) {
      long line = memory.lineOf(stores.addresses[i]);
      int loads = chunk.mayHaveLoaded(line) ? chunk.loads.size : 0;
      for (int j = 0; j < loads && !overlaps; j++) {
        if (memory.lineOf(chunk.loads.addresses[j]) == line) {
          compare(chunk.loads, j, stores, i);
        }
      }
    }
    return load >= 0;
  }

  /** For two accesses to one line. */
  private void compare(AccessList loads, int loadIndex, AccessList stores, int storeIndex) {
    long from = loads.addresses[loadIndex];
    long to = from + loads.bytes[loadIndex] - 1;
    long storeFrom = stores.addresses[storeIndex];
    long storeTo = storeFrom + stores.bytes[storeIndex] - 1;
    overlaps = from <= storeTo && storeFrom <= to;
    boolean shareUnit =
        !machine.settings.byWord()
            || (from >>> WORD_SHIFT <= storeTo >>> WORD_SHIFT
                && storeFrom >>> WORD_SHIFT <= to >>> WORD_SHIFT);
    if (overlaps || (shareUnit && load < 0)) {
      load = loadIndex;
      store = storeIndex;
    }
  }
}
