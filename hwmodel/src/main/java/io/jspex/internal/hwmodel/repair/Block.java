package io.jspex.internal.hwmodel.repair;

import com.carrotsearch.hppc.ObjectArrayList;
import org.jspecify.annotations.Nullable;

/** A line that is in the initial value buffer, or has buffered stores, or both. */
public final class Block {
  /** Empty unless the line is in the initial value buffer. */
  public final ObjectArrayList<Root> roots = new ObjectArrayList<>();

  public final ObjectArrayList<BufferedStore> stores = new ObjectArrayList<>();
  public long line;

  /** When the commit's request for it is answered; zero if it has made none. */
  public long arrival;

  public boolean isTracked() {
    return !roots.isEmpty();
  }

  @Nullable Root rootAt(long address, int size) {
    for (int i = 0; i < roots.size(); i++) {
      if (roots.get(i).is(address, size)) {
        return roots.get(i);
      }
    }
    return null;
  }

  @Nullable BufferedStore storeAt(long address, int size) {
    for (int i = 0; i < stores.size(); i++) {
      if (stores.get(i).is(address, size)) {
        return stores.get(i);
      }
    }
    return null;
  }

  /** Pins what stores of another size wrote to these bytes, and says if there were any. */
  boolean pinPartialStores(long address, int size) {
    boolean found = false;
    for (int i = 0; i < stores.size(); i++) {
      BufferedStore store = stores.get(i);
      if (store.overlaps(address, size) && !store.is(address, size)) {
        found = true;
        Registers.pin(store.root);
      }
    }
    return found;
  }
}
