package io.jspex.internal.hwmodel.repair;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.ops.ValueFlow;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic register file and the constraint buffer. A symbolic value is only its root, since a
 * repair adds the root's change to the concrete value.
 */
final class Registers {
  private final int capacity;
  private final Pool<Root> roots;

  /** By the number of a value. */
  private final ObjectArrayList<@Nullable Root> values = new ObjectArrayList<>();

  private final IntArrayList kept = new IntArrayList();
  private int followed;
  private int accessingOp = ValueFlow.NONE;
  private int accessedValue;

  /** The entries of the constraint buffer. */
  int constraints;

  Registers(int capacity, Pool<Root> roots) {
    this.capacity = capacity;
    this.roots = roots;
  }

  void clear() {
    values.elementsCount = 0;
    kept.elementsCount = 0;
    followed = 0;
    accessingOp = ValueFlow.NONE;
    constraints = 0;
  }

  /** Executes the steps up to an op. */
  void follow(ValueFlow flow, int op, TrackingPredictor predictor) {
    for (; followed < flow.count() && flow.op(followed) <= op; followed++) {
      int left = flow.left(followed);
      switch (flow.kind(followed)) {
        case ValueFlow.ACCESS -> {
          accessingOp = flow.op(followed);
          accessedValue = left;
        }
        case ValueFlow.SUM ->
            define(
                flow.result(followed),
                keepOne(rootOf(left), rootOf(flow.right(followed)), predictor));
        case ValueFlow.COMPARE -> compare(flow, followed, predictor);
        case ValueFlow.PIN -> pin(rootOf(left));
        case ValueFlow.KEEP -> kept.add(left);
        default -> pinAll();
      }
    }
  }

  /** The value that an op loads or stores, if the body follows it. */
  int valueAt(int op) {
    return op == accessingOp ? accessedValue : ValueFlow.NONE;
  }

  /** Null for a value that no allowed change would alter. */
  @Nullable Root rootOf(int value) {
    Root root = value == ValueFlow.NONE || value >= values.size() ? null : values.get(value);
    return root == null || root.pinned ? null : root;
  }

  /** A value that the body does not follow may be used in any way. */
  void define(int value, @Nullable Root root) {
    if (value == ValueFlow.NONE) {
      pin(root);
    } else if (root != null) {
      while (values.size() <= value) {
        values.add((Root) null);
      }
      values.set(value, root);
    }
  }

  static void pin(@Nullable Root root) {
    if (root != null) {
      root.pinned = true;
    }
  }

  private void pinAll() {
    for (int i = 0; i < roots.size(); i++) {
      pin(roots.get(i));
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void compare(ValueFlow flow, int step, TrackingPredictor predictor) {
    Root left = rootOf(flow.left(step));
    Root right = rootOf(flow.right(step));
    int relation = flow.relation(step);
    Root root = keepOne(left, right, predictor);
    if (root == null || root.pinned) {
      return;
    } else if (relation == ValueFlow.EQUAL || (!root.constrained && constraints == capacity)) {
      pin(root);
      return;
    }
    constraints += root.constrained ? 0 : 1;
    root.constrained = true;
    if (root == left) {
      root.constrain(relation, flow.leftNumber(step), flow.rightNumber(step));
    } else {
      root.constrain(mirrored(relation), flow.rightNumber(step), flow.leftNumber(step));
    }
  }

  private static int mirrored(int relation) {
    return (relation & ValueFlow.EQUAL)
        | ((relation & ValueFlow.LESS) != 0 ? ValueFlow.GREATER : 0)
        | ((relation & ValueFlow.GREATER) != 0 ? ValueFlow.LESS : 0);
  }

  /** Of two symbolic inputs, pins the one that is less likely to change. */
  private static @Nullable Root keepOne(
      @Nullable Root left, @Nullable Root right, TrackingPredictor predictor) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    boolean keepsRight =
        left.updated == right.updated
            ? predictor.changesOf(right.address) > predictor.changesOf(left.address)
            : right.updated;
    pin(keepsRight ? left : right);
    return keepsRight ? right : left;
  }

  /** Tells the body how its live registers change, and returns how many are symbolic. */
  int repair(ValueFlow flow) {
    int symbolic = 0;
    for (int i = 0; i < kept.size(); i++) {
      Root root = rootOf(kept.get(i));
      if (root != null) {
        flow.setChange(kept.get(i), root.change);
        symbolic++;
      }
    }
    return symbolic;
  }
}
