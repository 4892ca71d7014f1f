package io.jspex.internal.hwmodel.threads;

/** What a core spends its time on. */
public enum Activity {
  WORKING("core_cycles.committed"),
  /** Counted once the attempt has ended, as committed or aborted. */
  SPECULATING("core_cycles.committed"),
  ROLLING_BACK("core_cycles.aborted"),
  CONFLICT("stalls.conflict"),
  BACKOFF("stalls.backoff"),
  LOCK("stalls.lock"),
  WAIT("stalls.wait"),
  SWITCH("stalls.switch"),
  NO_THREAD("stalls.no_thread"),
  /** This and those below are only for chunks. Counted chunk by chunk, as each one ends. */
  ISSUING("core_cycles.committed"),
  FULL("stalls.resource"),
  BARRIER("stalls.barrier"),
  DRAIN("stalls.drain");

  final String counter;

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  final int index = ordinal();

  Activity(String counter) {
    this.counter = counter;
  }
}
