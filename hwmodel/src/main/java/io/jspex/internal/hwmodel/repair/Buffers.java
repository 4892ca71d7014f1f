package io.jspex.internal.hwmodel.repair;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.ops.RepairableBody;
import io.jspex.internal.hwmodel.ops.ValueFlow;
import org.jspecify.annotations.Nullable;

/** One attempt's initial value buffer and symbolic store buffer, and where each access goes. */
public final class Buffers {
  /** The way of an access. */
  public enum Route {
    /** To the cache, under the baseline's rules. */
    EAGER,
    /** A coherent read that starts the tracking of its block, and holds nothing. */
    SNAPSHOT,
    /** To the buffers alone. */
    BUFFER,
    /** A store to a tracked block, for which there is no room. */
    OVERFLOW
  }

  /** In the order of their first use. */
  public final Pool<Block> blocks = new Pool<>(Block::new);

  private final RepairSettings settings;
  private final RepairableBody body;
  private final Pool<Root> roots = new Pool<>(Root::new);
  private final Pool<BufferedStore> stores = new Pool<>(BufferedStore::new);
  private final LongObjectHashMap<Block> byLine = new LongObjectHashMap<>();
  private final Registers registers;
  private int trackedBlocks;
  private int bufferedStores;
  private boolean changedStores;

  public Buffers(RepairSettings settings, RepairableBody body) {
    this.settings = settings;
    this.body = body;
    registers = new Registers(settings.constraints(), roots);
  }

  /** Brings the registers and constraints up to the body's current op. */
  public void follow(TrackingPredictor predictor) {
    registers.follow(body.flow(), body.position(), predictor);
  }

  public @Nullable Block find(long line) {
    return blocks.size() == 0 ? null : byLine.get(line);
  }

  /** It changes nothing, so a stalled access may ask again. */
  public Route routeOfLoad(long line, long address, int size, boolean worthTracking) {
    Block block = find(line);
    if (block != null && (block.isTracked() || block.storeAt(address, size) != null)) {
      return Route.BUFFER;
    }
    return worthTracking && trackedBlocks < settings.blocks() ? Route.SNAPSHOT : Route.EAGER;
  }

  public Route routeOfStore(long line, long address, int size) {
    Block block = find(line);
    boolean fits =
        bufferedStores < settings.stores()
            || (block != null && block.storeAt(address, size) != null);
    if (block != null && block.isTracked()) {
      return fits ? Route.BUFFER : Route.OVERFLOW;
    }
    return fits && storedRoot() != null ? Route.BUFFER : Route.EAGER;
  }

  /** Performs a load whose route is not the eager one. */
  public void load(long line, long address, int size, int site) {
    Block block = blockOf(line);
    int value = registers.valueAt(body.position());
    boolean partial = block.pinPartialStores(address, size);
    BufferedStore store = block.storeAt(address, size);
    if (store != null) {
      registers.define(value, store.root);
      body.retireFromStore();
      return;
    }
    Root root = block.rootAt(address, size);
    if (root == null) {
      trackedBlocks += block.isTracked() ? 0 : 1;
      root = roots.take();
      root.set(address, size, site, body.position());
      root.reset();
      block.roots.add(root);
    }
    registers.define(partial ? ValueFlow.NONE : value, root);
    body.retireFromSnapshot();
  }

  /** Performs a store whose route is not the eager one. */
  public void store(long line, long address, int size, int site) {
    Block block = blockOf(line);
    block.pinPartialStores(address, size);
    BufferedStore store = block.storeAt(address, size);
    if (store == null) {
      store = stores.take();
      block.stores.add(store);
      bufferedStores++;
    }
    store.set(address, size, site, body.position());
    store.root = storedRoot();
    Root overwritten = block.rootAt(address, size);
    if (overwritten != null) {
      overwritten.updated = true;
    }
  }

  /** An access has gone to the cache. */
  public void bypassed(long line, long address, int size, boolean write) {
    if (write) {
      Registers.pin(storedRoot());
    }
    Block block = find(line);
    if (block == null) {
      return;
    }
    block.pinPartialStores(address, size);
    for (int i = 0; write && i < block.stores.size(); i++) {
      if (block.stores.get(i).is(address, size)) {
        block.stores.removeAt(i);
        bufferedStores--;
      }
    }
  }

  private @Nullable Root storedRoot() {
    return registers.rootOf(registers.valueAt(body.position()));
  }

  private Block blockOf(long line) {
    Block block = find(line);
    if (block == null) {
      block = blocks.take();
      block.line = line;
      block.arrival = 0;
      block.roots.elementsCount = 0;
      block.stores.elementsCount = 0;
      byLine.put(line, block);
    }
    return block;
  }

  /** Repairs the stores and registers by the roots' changes; returns the symbolic registers. */
  public int repair() {
    for (int b = 0; b < blocks.size(); b++) {
      ObjectArrayList<BufferedStore> entries = blocks.get(b).stores;
      for (int i = 0; i < entries.size(); i++) {
        if (entries.get(i).change() != 0) {
          body.repair(entries.get(i).op, entries.get(i).change());
          changedStores = true;
        }
      }
    }
    return registers.repair(body.flow());
  }

  /** After {@link #repair}. */
  public boolean changedAnything() {
    return changedStores || body.flow().hasChanges();
  }

  public int trackedBlocks() {
    return trackedBlocks;
  }

  public int bufferedStores() {
    return bufferedStores;
  }

  public int constraints() {
    return registers.constraints;
  }

  public void clear() {
    for (int i = 0; i < blocks.size(); i++) {
      byLine.remove(blocks.get(i).line);
    }
    blocks.clear();
    roots.clear();
    stores.clear();
    registers.clear();
    trackedBlocks = 0;
    bufferedStores = 0;
    changedStores = false;
  }
}
