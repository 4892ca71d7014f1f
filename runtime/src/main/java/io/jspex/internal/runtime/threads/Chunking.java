package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.chunks.ChunkMachine;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeSpace;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.interpret.Resolver;

/** What the threads of a machine with implicit transactions share. */
final class Chunking {
  final ChunkMachine machine;
  final Resolver resolver;

  /** The interpreter enters only the methods that have been given a place here. */
  final CodeSpace codeSpace;

  Chunking(Multiprocessor cores, Guest guest, ClassCoverage coverage) {
    machine = new ChunkMachine(cores);
    resolver = new Resolver(guest.code, guest.layouts, coverage::findLoaded);
    codeSpace = new CodeSpace(cores.chip.addresses);
  }
}
