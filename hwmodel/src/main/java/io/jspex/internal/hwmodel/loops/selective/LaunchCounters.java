package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/** The counters of a {@link SelectiveSpeculation} machine. */
final class LaunchCounters {
  final Counter profiled;
  final Counter launches;
  final Counter guesses;
  final Counter rightGuesses;
  final Counter checks;
  final Counter profileCycles;
  final Counter launchCycles;
  final Counter checkCycles;
  final Counter recoveryCycles;
  final Counter waitingCycles;
  final Counter pathAborts;
  final Counter valueAborts;
  final Counter disregardedAborts;
  final Counter squashes;

  LaunchCounters(Counters counters) {
    profiled = counters.counter("selective.profiled");
    launches = counters.counter("selective.launches");
    guesses = counters.counter("selective.guesses");
    rightGuesses = counters.counter("selective.right_guesses");
    checks = counters.counter("selective.checks");
    profileCycles = counters.counter("selective.cycles.profile");
    launchCycles = counters.counter("selective.cycles.launch");
    checkCycles = counters.counter("selective.cycles.check");
    recoveryCycles = counters.counter("selective.cycles.recovery");
    waitingCycles = counters.counter("selective.cycles.waiting");
    pathAborts = counters.counter("aborts.path");
    valueAborts = counters.counter("aborts.value");
    disregardedAborts = counters.counter("aborts.disregarded");
    squashes = counters.counter("aborts.squash");
  }
}
