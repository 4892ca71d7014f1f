package io.jspex.examples.circuit;

/**
 * A combinational circuit in arrays. A gate has the number of the net that it drives. The inputs
 * come first, as declared, and every gate comes after the nets that it reads.
 */
public final class Circuit {
  public static final int MAX_NETS = 4_000_000;
  public static final int MAX_PINS = 40_000_000;
  public static final int MAX_DELAY = 1_000_000;

  public final int inputs;

  /** The output nets, as declared. */
  public final int[] outputs;

  /** Net n feeds {@code fanout[firstFanout[n]]} up to the next net's first, once for each pin. */
  public final int[] firstFanout;

  public final int[] fanout;

  /** At least 1 for a gate, and 0 for an input. */
  public final int[] delay;

  /** With h of its pins high, gate g puts out {@code truth[firstTruth[g] + h]}. */
  public final int[] firstTruth;

  public final byte[] truth;

  Circuit(
      int inputs,
      int[] outputs,
      int[] firstFanout,
      int[] fanout,
      int[] delay,
      int[] firstTruth,
      byte[] truth) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.firstFanout = firstFanout;
    this.fanout = fanout;
    this.delay = delay;
    this.firstTruth = firstTruth;
    this.truth = truth;
  }

  public int nets() {
    return delay.length;
  }

  /** The longest that any net can go on changing after the inputs have stopped. */
  public long settlingTime() {
    long[] latestPin = new long[nets()];
    long longest = 0;
    for (int net = 0; net < nets(); net++) {
      long settled = latestPin[net] + delay[net];
      longest = Math.max(longest, settled);
      for (int pin = firstFanout[net]; pin < firstFanout[net + 1]; pin++) {
        latestPin[fanout[pin]] = Math.max(latestPin[fanout[pin]], settled);
      }
    }
    return longest;
  }
}
