package io.jspex.internal.hwmodel.value;

/** The blocking machine that a {@link ValueModel} is built on. All is of the current core. */
public interface ValueHost {
  long now();

  /** The instructions so far, which include the rest of the run that an access is in. */
  long instructions();

  /** False while references are passed over, and reach no cache. */
  boolean isModelling();

  /** False too while the machine is only being kept warm. */
  boolean isCounting();

  /** Sends an access through the caches, waits for it, and returns the cycles waited. */
  int perform(Operand operand);

  /** Adds to the clock and to the stalls of whatever is being charged; or takes stalls back. */
  void stall(long cycles);

  /** Takes cycles off the clock that overlapped others, and leaves the stalls as they are. */
  void overlap(long cycles);
}
