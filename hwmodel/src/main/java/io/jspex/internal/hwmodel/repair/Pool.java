package io.jspex.internal.hwmodel.repair;

import com.carrotsearch.hppc.ObjectArrayList;
import java.util.function.Supplier;

/** Objects that one attempt after another uses, so that none is allocated for an access. */
public final class Pool<T> {
  private final Supplier<T> maker;
  private final ObjectArrayList<T> made = new ObjectArrayList<>();
  private int used;

  Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  T take() {
    if (used == made.size()) {
      made.add(maker.get());
    }
    return made.get(used++);
  }

  public int size() {
    return used;
  }

  /** In the order in which they were taken. */
  public T get(int index) {
    return made.get(index);
  }

  void clear() {
    used = 0;
  }
}
