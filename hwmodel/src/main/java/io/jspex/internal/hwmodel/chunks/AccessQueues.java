package io.jspex.internal.hwmodel.chunks;

import com.carrotsearch.hppc.LongLongHashMap;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.threads.ModelThread;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A thread's uncommitted chunks, oldest first, with its load and store queues. A store touches
 * neither cache nor memory. A load takes the thread's newest queued store, or else the cache's
 * value, and stays queued until its chunk commits.
 */
public final class AccessQueues {
  private static final long NONE = -1;

  private final ChunkMachine machine;
  private final ModelThread thread;
  private final Chunk[] ring;
  private int first;
  private int size;

  /** By address, the newest queued store: its chunk's slot, above its index there. */
  private final LongLongHashMap newest = new LongLongHashMap();

  /** The chunk that is being run again ahead of younger ones, whose stores it must not see. */
  @Nullable Chunk rerun;

  /** Whether a load has missed the L2 since this was cleared. */
  boolean missed;

  /** Cycles that allocations have added since this was cleared. */
  int extraCycles;

  private long found = NONE;

  AccessQueues(ChunkMachine machine, ModelThread thread) {
    this.machine = machine;
    this.thread = thread;
    ring = new Chunk[machine.settings.checkpoints()];
    Arrays.setAll(ring, Chunk::new);
  }

  /** Looks for the queued store that a load would see, which the next two methods then give. */
  public boolean findStore(long address) {
    found = rerun != null ? NONE : newest.getOrDefault(address, NONE);
    return found != NONE;
  }

  public long foundValue() {
    return storesOf(found).values[(int) found];
  }

  public @Nullable Object foundReference() {
    return storesOf(found).references[(int) found];
  }

  private AccessList storesOf(long store) {
    return ring[(int) (store >>> Integer.SIZE)].stores;
  }

  /**
   * Queues a load, right after {@link #findStore} for its address.
   *
   * @param number what the body knows the load by
   */
  public void load(
      long address,
      int bytes,
      int site,
      long value,
      @Nullable Object reference,
      boolean lockWord,
      int number) {
    Chunk chunk = rerun != null ? rerun : youngest();
    int index = chunk.loads.add(address, bytes, site, value, reference);
    boolean own = found != NONE && found >>> Integer.SIZE == chunk.slot;
    chunk.loads.flags[index] =
        (lockWord ? AccessList.LOCK_WORD : 0) | (own ? AccessList.OWN_VALUE : 0);
    chunk.loads.links[index] = number;
    Chip chip = machine.chip;
    long line = chip.memory.lineOf(address);
    chunk.noteLoaded(line);
    count(chunk, site, lockWord);
    if (found != NONE) {
      machine.counters.forwarded.increment();
      return;
    }
    missed |= !chip.memory.servesLocally(thread.core(), line, false);
    long done = machine.fillsOf(thread).access(address, bytes, false, site, chip.clock.now());
    chunk.finish = done > chunk.finish ? done : chunk.finish;
  }

  public void store(
      long address, int bytes, int site, long value, @Nullable Object reference, boolean lockWord) {
    Chunk chunk = youngest();
    int index = chunk.stores.add(address, bytes, site, value, reference);
    chunk.stores.links[index] = newest.getOrDefault(address, NONE);
    newest.put(address, (long) chunk.slot << Integer.SIZE | index);
    count(chunk, site, lockWord);
  }

  private void count(Chunk chunk, int site, boolean lockWord) {
    chunk.accessesOutsideSections |= chunk.locksHeld == 0 && !lockWord;
    machine.cores.count(machine.chip.accesses, site);
  }

  /** Returns the address of a new object. */
  public long allocate(long bytes) {
    machine.chip.allocations.increment();
    extraCycles += machine.chip.allocationCycles;
    return machine.chip.addresses.allocate(thread.core(), bytes);
  }

  int size() {
    return size;
  }

  boolean hasFreeCheckpoint() {
    return size < ring.length;
  }

  /** By age, from 0. */
  Chunk get(int age) {
    int slot = first + age;
    return ring[slot < ring.length ? slot : slot - ring.length];
  }

  Chunk youngest() {
    return get(size - 1);
  }

  Chunk open() {
    return get(size++);
  }

  /** The instructions that the window still has room for; 0 if either queue is full. */
  int room() {
    ChunkSettings settings = machine.settings;
    int instructions = 0;
    int loads = 0;
    int stores = 0;
    for (int age = 0; age < size; age++) {
      Chunk chunk = get(age);
      instructions += chunk.instructions;
      loads += chunk.loads.size;
      stores += chunk.stores.size;
    }
    boolean full = loads >= settings.loadQueue() || stores >= settings.storeQueue();
    return full || instructions > settings.window() ? 0 : settings.window() - instructions;
  }

  void removeOldest() {
    Chunk chunk = get(0);
    for (int i = 0; i < chunk.stores.size; i++) {
      long address = chunk.stores.addresses[i];
      if (newest.getOrDefault(address, NONE) == ((long) chunk.slot << Integer.SIZE | i)) {
        newest.remove(address);
      }
    }
    first = first + 1 == ring.length ? 0 : first + 1;
    size--;
    chunk.clear();
  }

  void removeYoungest() {
    Chunk chunk = youngest();
    for (int i = chunk.stores.size - 1; i >= 0; i--) {
      long address = chunk.stores.addresses[i];
      long hidden = chunk.stores.links[i];
      // A hidden store that has committed since has left its slot empty.
      if (hidden != NONE && (int) hidden < storesOf(hidden).size) {
        newest.put(address, hidden);
      } else {
        newest.remove(address);
      }
    }
    size--;
    chunk.clear();
  }
}
