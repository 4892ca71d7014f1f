package io.jspex.internal.hwmodel.value.correlation;

import io.jspex.internal.hwmodel.value.Operand;

/**
 * The load/store queue as a source of links (section 6 of the paper): a store is linked to the
 * latest access that had its register, with the same value in it.
 */
final class RegisterQueue {
  private final long[] registers;
  private final long[] addresses;
  private final long[] values;
  private final int[] sizes;
  private int newest;

  RegisterQueue(int entries) {
    registers = new long[entries];
    addresses = new long[entries];
    values = new long[entries];
    sizes = new int[entries];
  }

  /** After the access has been performed. */
  void add(Operand access, Correlations tables) {
    long register = access.writes() ? access.register : access.instruction;
    if (!access.hasValue || access.size < Correlations.WORD_BYTES) {
      register = Operand.NO_REGISTER;
    }
    if (access.writes() && register != Operand.NO_REGISTER) {
      link(access, tables);
    }
    newest = newest + 1 == registers.length ? 0 : newest + 1;
    registers[newest] = register;
    addresses[newest] = access.address;
    values[newest] = access.bits;
    sizes[newest] = access.size;
  }

  private void link(Operand store, Correlations tables) {
    int entry = newest;
    for (int left = registers.length; registers[entry] != store.register; ) {
      if (--left == 0) {
        return;
      }
      entry = (entry == 0 ? registers.length : entry) - 1;
    }
    if (values[entry] == store.bits && sizes[entry] == store.size) {
      for (int offset = 0; offset < store.size; offset += Correlations.WORD_BYTES) {
        tables.join(store.address + offset, addresses[entry] + offset);
      }
    }
  }
}
