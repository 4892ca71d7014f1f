package io.jspex.internal.runtime.guest;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Linker;
import io.jspex.internal.runtime.heap.AddressTable;
import io.jspex.internal.runtime.heap.Layouts;
import org.jspecify.annotations.Nullable;

/** The guest program as the runtime knows it: its code, and where its objects lie. */
public final class Guest {
  public final CodeRegistry code;
  public final Layouts layouts;
  public final Linker linker;
  public final AddressTable addresses;
  public @Nullable StoreWatcher storeWatcher;

  public Guest(CodeRegistry code, ClassCoverage coverage, AddressSpace space) {
    this.code = code;
    layouts = new Layouts(code);
    linker = new Linker(code, coverage, layouts);
    addresses = new AddressTable(space, layouts);
  }
}
