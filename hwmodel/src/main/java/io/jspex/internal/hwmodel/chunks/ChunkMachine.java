package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * "Implicit Transactional Memory in Kilo-Instruction Multiprocessors" (Galluzzi, Vallejo, Cristal,
 * Vallejo, Beivide, Stenström, Smith and Valero). Checkpoints cut every thread into chunks, of
 * which a core holds several. The oldest commits by broadcasting its stores; a core that has loaded
 * one of them goes back to the checkpoint before that load. Chunks are atomic, so the machine is
 * sequentially consistent however their accesses overlap.
 *
 * <p>The paper has no parameters and no pipeline model. A core issues one instruction a cycle, all
 * misses overlap, and a chunk finishes when its last miss is back. {@code docs/implicit-tm.md}
 * lists the smaller choices.
 */
public final class ChunkMachine {
  public final ChunkSettings settings;

  final Multiprocessor cores;
  final Chip chip;
  final ChunkCounters counters;
  final CommitBus bus;
  final Snooper snooper;
  final SplittableRandom random;

  /** By core. */
  final @Nullable ChunkCore[] speculating;

  private final Fills[] fills;
  private final Packet plainStore;
  private int speculatingCores;

  @SuppressWarnings("this-escape") // The parts only keep the reference, and use the chip.
  public ChunkMachine(Multiprocessor cores) {
    this.cores = cores;
    chip = cores.chip;
    settings = ChunkSettings.of(chip.settings);
    counters = new ChunkCounters(cores);
    random = new SplittableRandom(~chip.settings.number("seed"));
    speculating = new ChunkCore[chip.topology.cores()];
    fills = new Fills[speculating.length];
    Arrays.setAll(fills, core -> new Fills(chip, core));
    bus = new CommitBus(this);
    snooper = new Snooper(this);
    plainStore = new Packet(this);
  }

  /** The function makes the thread's code, given the queues that it is to use. */
  public ChunkCore coreFor(ModelThread thread, Function<AccessQueues, ChunkBody> code) {
    return new ChunkCore(this, thread, code);
  }

  /** Before a store outside any chunk, which is snooped as a packet of its own. */
  public void storePlainly(long address, int bytes, int site) {
    if (speculatingCores > 0) {
      plainStore.fill(address, bytes, site);
      snooper.broadcast(plainStore, null);
    }
  }

  /** The commits of each core. */
  public List<RunResult.Row> coreRows() {
    List<RunResult.Row> rows = new ArrayList<>();
    for (int core = 0; core < speculating.length; core++) {
      rows.add(
          new RunResult.Row(
              Map.of("index", core), Map.of("chunks.committed", counters.commitsOf(core))));
    }
    return rows;
  }

  /** Forgets what {@link Counters#reset} does not. */
  public void resetCounts() {
    counters.reset();
  }

  Fills fillsOf(ModelThread thread) {
    return fills[thread.core()];
  }

  void add(ChunkCore core) {
    speculating[core.thread.core()] = core;
    speculatingCores++;
  }

  void remove(ChunkCore core) {
    speculating[core.thread.core()] = null;
    speculatingCores--;
  }
}
