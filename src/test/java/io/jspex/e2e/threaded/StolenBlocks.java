package io.jspex.e2e.threaded;

import io.jspex.Atomic;
import java.util.function.IntSupplier;

/** In each scene one long transaction loads a block, and meanwhile another thread writes to it. */
public final class StolenBlocks {
  /** Only the middle of each is used, so that nothing else shares those lines. */
  private final int[] block = new int[64];

  private final int[] other = new int[64];

  private record Key(int number) {}

  private StolenBlocks(int first) {
    block[32] = first;
    other[32] = 7;
  }

  public static void main(String[] arguments) throws InterruptedException {
    for (int remote : new int[] {6, 1}) {
      StolenBlocks scene = new StolenBlocks(5);
      scene.play("figure 8 with " + remote, scene::figure8, () -> scene.block[32] = remote);
    }
    StolenBlocks overflow = new StolenBlocks(5);
    overflow.play("overflow", overflow::positive, () -> overflow.block[32] = Integer.MAX_VALUE);
    StolenBlocks neighbour = new StolenBlocks(0);
    neighbour.play("neighbour", neighbour::timesNeighbour, () -> neighbour.block[33] = 4);
    StolenBlocks keyed = new StolenBlocks(5);
    keyed.play("record", keyed::hashOfRecord, () -> keyed.block[32] = 6);
    StolenBlocks throwing = new StolenBlocks(0);
    throwing.play("throwing", throwing::throwIfTorn, throwing::advanceBoth);
    StolenBlocks looping = new StolenBlocks(0);
    looping.play("looping", looping::loopIfTorn, looping::advanceBoth);
    StolenBlocks printing = new StolenBlocks(0);
    printing.play("printing", printing::printIfTorn, printing::advanceBoth);
  }

  private void play(String name, IntSupplier transaction, Runnable theft)
      throws InterruptedException {
    int[] result = new int[1];
    Team.run(
        2,
        thread -> {
          if (thread == 0) {
            result[0] = transaction.getAsInt();
          } else {
            spin(500);
            theft.run();
          }
        });
    Team.print(name, result[0] + " " + block[32] + " " + other[32]);
  }

  private static void spin(int rounds) {
    for (int i = 0; i < rounds; i++) {
      Thread.onSpinWait();
    }
  }

  @Atomic
  private int figure8() {
    int second = block[32] + 1; // figure8
    if (second > 1) {
      other[32] = second;
    }
    spin(1200);
    int first = other[32] + 2;
    if (first < 10) {
      block[32] = first;
    }
    other[32] = 0;
    return first;
  }

  @Atomic
  private int positive() {
    boolean positive = block[32] + 1 > 0; // overflows
    spin(1200);
    return positive ? 1 : -1;
  }

  @Atomic
  private int timesNeighbour() {
    int first = block[32];
    spin(1200);
    return first + 3 * block[33]; // neighbour
  }

  @Atomic
  private int hashOfRecord() {
    Key key = new Key(block[32]);
    spin(1200);
    return key.hashCode();
  }

  @Atomic
  private void advanceBoth() {
    block[32]++;
    other[32]++;
  }

  /** No serial order lets this be true. */
  private boolean isTorn() {
    int first = block[32]; // torn
    spin(1200);
    return other[32] - 7 != first;
  }

  @Atomic
  private int throwIfTorn() {
    if (isTorn()) {
      throw new IllegalStateException("torn");
    }
    return 1;
  }

  @Atomic
  private int loopIfTorn() {
    for (boolean torn = isTorn(); torn; ) {
      spin(1);
    }
    return 1;
  }

  @Atomic
  private int printIfTorn() {
    if (isTorn()) {
      System.out.println("torn");
    }
    return 1;
  }
}
