package io.jspex.internal.runtime.interpret;

import io.jspex.internal.hwmodel.branch.BranchPredictor;
import io.jspex.internal.runtime.code.Site;

/** A conditional branch. */
public final class Branch extends Site {
  /** For equal, unequal, less, at least, greater and at most: a bit for each order that jumps. */
  private static final int[] TAKEN_ORDERS = {0b010, 0b101, 0b001, 0b110, 0b100, 0b011};

  public final Bytecode code;
  public final int place;
  public final int traits;

  // For the predictor's own use.
  public long address;
  public byte bias;

  /** A bit for each order at which it jumps: below, equal and above. */
  public final int takenOrders;

  public Branch(Position position, Bytecode code, int place) {
    super(position);
    this.code = code;
    this.place = place;
    int opcode = code.opcode(place);
    int target = code.targets[place];
    int condition = opcode >= Opcode.IFNULL ? opcode - Opcode.IFNULL : (opcode - Opcode.IFEQ) % 6;
    // Both ways of a branch to the next instruction are the same, and count as taken.
    takenOrders = target == place + 1 ? 0b111 : TAKEN_ORDERS[condition];
    traits =
        (target <= place ? BranchPredictor.BACKWARD : 0)
            | (condition == 1 ? BranchPredictor.TESTS_INEQUALITY : 0);
  }

  /** The order is -1, 0 or 1, as the first operand is below, equal to or above the second. */
  public boolean isTakenAt(int order) {
    return (takenOrders >> (order + 1) & 1) != 0;
  }

  int successor(boolean taken) {
    return taken ? code.targets[place] : place + 1;
  }
}
