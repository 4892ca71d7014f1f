package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.ObjectArrayList;
import com.carrotsearch.hppc.XorShift128P;
import io.jspex.internal.hwmodel.conflict.H3Hash;
import io.jspex.internal.hwmodel.conflict.Signatures;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.MemorySystem;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Mesh.Traffic;

/**
 * Finds the later attempts that an access below the L1 conflicts with. It checks the access's own
 * tile, and other tiles only when the L2 cannot vouch for the line. Nothing else finds conflicts,
 * so the program's answer depends on these filters being right.
 */
final class ConflictDetector {
  /** The outcome of one check. */
  static final class Check {
    final AttemptBatch victims = new AttemptBatch();

    /** The attempts of other realms that it meets, whose order only the edges can tell. */
    final AttemptBatch foreign = new AttemptBatch();

    private int localCycles;

    /** From the home bank to the slowest checked tile and back; negative if none was asked. */
    private int remoteCycles;

    private boolean missed;
  }

  private final SwarmSettings settings;
  private final SwarmCounters counters;
  private final MemorySystem memory;
  private final Mesh mesh;
  private final ObjectArrayList<Signatures<Attempt>> signatures = new ObjectArrayList<>();
  private final Canaries[] canaries;
  private final StickyBits sticky;
  private final XorShift128P faults;
  private final AttemptBatch matches = new AttemptBatch();

  ConflictDetector(Chip chip, SwarmSettings settings, SwarmCounters counters) {
    this.settings = settings;
    this.counters = counters;

    memory = chip.memory;
    mesh = chip.mesh;
    H3Hash hash = new H3Hash(settings.signatureBits(), settings.signatureWays(), settings.seed());
    canaries = new Canaries[chip.topology.tiles()];
    for (int tile = 0; tile < canaries.length; tile++) {
      signatures.add(
          new Signatures<>(
              hash, settings.signatureBits(), memory.lineSize(), settings.exactSets()));
      canaries[tile] =
          new Canaries(memory.l2Slots(tile), settings.canaryPerLine() ? 1 : memory.l2Ways());
    }
    sticky = new StickyBits(signatures);
    faults = new XorShift128P(~settings.seed());
    memory.observe(sticky);
  }

  Signatures<Attempt> signaturesOf(Attempt attempt) {
    return signatures.get(attempt.task.tile.id);
  }

  void resetCanaries() {
    for (Canaries ofTile : canaries) {
      ofTile.reset();
    }
  }

  void check(Attempt attempt, long line, boolean write, Check check) {
    Tile tile = attempt.task.tile;
    check.victims.clear();
    check.foreign.clear();
    check.localCycles = checkTile(tile.id, attempt, line, write, check);
    check.remoteCycles = -1;
    int slot = memory.slotWithPermission(tile.id, line, write);
    check.missed = slot < 0 && memory.slotWithPermission(tile.id, line, false) < 0;
    if (slot >= 0) {
      if (canaries[tile.id].covers(slot, attempt.time)) {
        return;
      }
      counters.canaryChecks.increment();
    }
    counters.globalChecks.increment();
    check.remoteCycles = 0;
    int home = memory.homeOf(line);
    long stuck = sticky.of(line);
    long others = (memory.sharersOf(line) | stuck) & ~(1L << tile.id);
    for (; others != 0; others &= others - 1) {
      int other = Long.numberOfTrailingZeros(others);
      int cycles =
          mesh.roundTrip(home, other, Mesh.CONTROL_BYTES, Traffic.CONFLICT)
              + checkTile(other, attempt, line, write, check);
      check.remoteCycles = Math.max(check.remoteCycles, cycles);
    }
    if (stuck != 0) {
      sticky.refresh(line);
    }
  }

  /**
   * To be called right after the checked access has gone through the caches.
   *
   * @return the cycles that the check added to it
   */
  int complete(Attempt attempt, long line, Check check) {
    Tile tile = attempt.task.tile;
    if (memory.lastLeftTile()) {
      canaries[tile.id].installed(memory.lastL2Slot(), attempt.time, check.missed);
      // The checks travel alongside the directory's own invalidations or its fetch.
      return check.localCycles + Math.max(0, check.remoteCycles - memory.lastLatencyBeyondHome());
    }
    if (check.remoteCycles < 0) {
      return check.localCycles;
    }
    return check.localCycles
        + memory.consultDirectory(tile.id, line, Traffic.CONFLICT)
        + check.remoteCycles;
  }

  @SuppressWarnings("ReferenceEquality")
  private int checkTile(int tile, Attempt attempt, long line, boolean write, Check check) {
    counters.tileChecks.increment();
    signatures.get(tile).collectMatches(line, write, matches);
    int compared = 0;
    for (int i = 0; i < matches.size(); i++) {
      Attempt other = matches.get(i);
      if (other != attempt) {
        compared++;
        boolean foreign = other.task.tile.realm != attempt.task.tile.realm;
        if ((foreign || attempt.time.isBefore(other.time)) && !injectFault()) {
          (foreign ? check.foreign : check.victims).add(other);
        }
      }
    }
    matches.clear();
    counters.comparisons.add(compared);
    return settings.checkCycles() + compared * settings.compareCycles();
  }

  private boolean injectFault() {
    return settings.missRate() > 0 && (faults.nextLong() >>> 11) * 0x1.0p-53 < settings.missRate();
  }
}
