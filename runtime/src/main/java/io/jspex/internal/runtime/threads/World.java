package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.chunks.RelaxedCores;
import io.jspex.internal.hwmodel.htm.TransactionalMemory;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import io.jspex.internal.hwmodel.threads.Scheduler;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.engine.CommitCheck;
import io.jspex.internal.runtime.engine.Locations;
import io.jspex.internal.runtime.engine.Snapshots;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.heap.IdentityHashes;
import io.jspex.internal.runtime.heap.RandomSeeds;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts that all guest threads share. Only the thread that has the turn may use them. */
final class World {
  final Settings settings;
  final Guest guest;
  final Multiprocessor machine;
  final Scheduler scheduler;
  final TransactionalMemory htm;

  /** If not, {@link #htm} stays idle, and a transaction takes its lock. */
  final boolean hasTransactions;

  final @Nullable Chunking chunking;
  final @Nullable RelaxedCores relaxedCores;
  final CommitCheck check;
  final Locations locations;
  final Snapshots snapshots;
  final SimulatedClock clock;
  final Measurement measurement;
  final Monitors monitors;
  final GuestThreads threads = new GuestThreads();
  final Turns turns;
  final Ending ending;
  final long quantum;
  final IdentityHashes hashes = new IdentityHashes(-1);

  /** Apart, since how often class loading and linkage hash depends on the garbage collector. */
  final IdentityHashes hostHashes = new IdentityHashes(-2);

  /** How often a transaction's body was run beyond once for each attempt. */
  long reruns;

  @SuppressWarnings("this-escape") // The parts only keep the reference.
  World(Settings settings, CodeRegistry code, ClassCoverage coverage, boolean embedded) {
    ending = new Ending(this, embedded);
    this.settings = settings;
    Chip chip = new Chip(settings);
    guest = new Guest(code, coverage, chip.addresses);
    guest.addresses.hashWith(hashes);
    RandomSeeds.set(guest.layouts, settings.number("seed"));
    machine = new Multiprocessor(chip);
    scheduler = machine.scheduler;
    hasTransactions = settings.choice("speculation").equals("htm");
    Set<String> withoutTransactions = chip.counters.snapshot().keySet();
    htm = new TransactionalMemory(machine);
    if (!hasTransactions) {
      chip.counters.keepOnly(withoutTransactions);
      chip.timeline.dropEvents();
    }
    chunking = ThreadSimulator.runsChunks(settings) ? new Chunking(machine, guest, coverage) : null;
    relaxedCores =
        settings.choice("chunks.core").equals("relaxed") ? new RelaxedCores(machine) : null;
    check = new CommitCheck(settings, chip.counters);
    locations = new Locations(guest.layouts);
    snapshots = new Snapshots(settings);
    guest.storeWatcher = snapshots;
    clock = new SimulatedClock(machine);
    measurement = new Measurement(machine, this::resetCounts);
    monitors = new Monitors(guest, machine);
    quantum =
        settings.choice("engine").equals("lockstep") ? 0 : settings.integer("threads.quantum");
    turns = new Turns(scheduler, threads, new Deadlocks(guest.layouts, threads, monitors));
  }

  private void resetCounts() {
    htm.resetCounts();
    if (chunking != null) {
      chunking.machine.resetCounts();
    }
  }
}
