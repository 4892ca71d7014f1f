package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.ops.ValueFlow;
import io.jspex.internal.runtime.bridge.JspexTagListener;

/**
 * Turns the tags of one thread's transactions into a {@link ValueFlow}. Whatever it loses sight of,
 * it pins: an argument that the callee does not claim, or a result that the caller does not.
 */
final class ValueTags implements JspexTagListener {
  /** A body with more steps than this has all its values pinned, which takes no more memory. */
  private static final int MOST_STEPS = 1 << 18;

  private static final int MOST_PARAMETERS = 255;
  private static final int NONE = ValueFlow.NONE;
  private static final int ANY_OUTCOME = ValueFlow.LESS | ValueFlow.EQUAL | ValueFlow.GREATER;

  /** Where the recorder has got to. */
  interface Progress {
    /** The place of the next op. */
    int position();

    /** Whether none of the body has run. */
    boolean isAtCheckpoint();
  }

  private final ValueFlow flow;
  private final Progress progress;

  /** This run's values have the tags from here on. It is also the mark of the run. */
  private long firstTag = 1;

  private int values;
  private final BitSet pinned = new BitSet();
  private boolean following;

  /** Of the access whose hook comes next, and of the one whose hook is running. */
  private int announced = NONE;

  private int accessed = NONE;

  /** Whether that is a load and then a store. */
  private boolean updating;

  // A call's arguments, or a return's result, on the way from one frame to another.
  private final int[] passed = new int[MOST_PARAMETERS];
  private int passedCount;
  private int passedTo;
  private boolean passesResult;
  private int parameters;

  private final IntArrayList kept = new IntArrayList();
  private boolean repairsCheckpointFrame;
  private boolean awaitsRepair;

  ValueTags(ValueFlow flow, Progress progress) {
    this.flow = flow;
    this.progress = progress;
  }

  /** Before each run of the body. */
  void start() {
    firstTag += values + 1;
    values = 0;
    pinned.clear();
    flow.clear();
    following = true;
    announced = NONE;
    accessed = NONE;
    passedCount = 0;
    parameters = 0;
    awaitsRepair = false;
    forgetRelease();
  }

  /** At the start of every other hook. */
  void advance() {
    accessed = announced;
    announced = NONE;
    pinUnclaimed();
  }

  /** The running hook's op has been recorded. One that cannot be repaired has its value pinned. */
  void access(boolean write, boolean repairable) {
    if (accessed != NONE && following) {
      if (repairable) {
        flow.add(ValueFlow.ACCESS, progress.position(), accessed);
      } else if (write) {
        pin(accessed);
      }
    }
    accessed = updating && !write ? accessed : NONE;
  }

  void forgetRelease() {
    kept.elementsCount = 0;
    repairsCheckpointFrame = false;
  }

  /** A monitor is left in the frame that entered it, but a lock may be released in any. */
  void finish(boolean byMonitor) {
    if (following && !byMonitor && !repairsCheckpointFrame) {
      pinAll();
    }
    for (int i = 0; i < kept.size(); i++) {
      flow.add(ValueFlow.KEEP, progress.position(), kept.get(i));
    }
  }

  void committed() {
    following = false;
    awaitsRepair = true;
  }

  @Override
  public long hook(int hook, long first, long second) {
    if (hook == CHANGE) {
      return awaitsRepair && first >= firstTag ? flow.changeOf((int) (first - firstTag)) : 0;
    } else if (hook == RELEASED) {
      awaitsRepair = false;
      forgetRelease();
      return 0;
    } else if (!isFollowing()) {
      return 0;
    }
    switch (hook) {
      case LOAD, UPDATE -> {
        updating = hook == UPDATE;
        announced = values++;
        return tagOf(announced);
      }
      case STORE -> announced = valueOf(first);
      case PIN -> pin(valueOf(first));
      case SUM -> {
        return tagOf(sum(valueOf(first), valueOf(second)));
      }
      case OPENED -> {
        return progress.isAtCheckpoint() ? firstTag : first;
      }
      case RELEASING, UNLOCKING -> {
        forgetRelease();
        repairsCheckpointFrame = first == firstTag;
      }
      case KEEP -> keep(valueOf(first));
      default -> {
        return tagOf(betweenFrames(hook, first, (int) second));
      }
    }
    return 0;
  }

  private int betweenFrames(int hook, long first, int second) {
    switch (hook) {
      case CALL -> startPassing((int) first, false);
      case ARGUMENT -> pass(second, valueOf(first));
      case LEAVE -> {
        startPassing(second, true);
        pass(0, valueOf(first));
      }
      case ENTER -> parameters = claim((int) first, false);
      case PARAMETER -> {
        return first < parameters ? passed[(int) first] : NONE;
      }
      default -> {
        return claim((int) first, true) > 0 ? passed[0] : NONE;
      }
    }
    return NONE;
  }

  private void startPassing(int signature, boolean result) {
    pinUnclaimed();
    passedTo = signature;
    passesResult = result;
  }

  private void pass(int rank, int value) {
    while (passedCount < rank) {
      passed[passedCount++] = NONE;
    }
    passed[passedCount++] = value;
  }

  /** Returns how many of the passed values are the frame's to take. */
  private int claim(int signature, boolean result) {
    if (passedTo != signature || passesResult != result) {
      pinUnclaimed();
    }
    int claimed = passedCount;
    passedCount = 0;
    return claimed;
  }

  private void pinUnclaimed() {
    for (; passedCount > 0; passedCount--) {
      pin(passed[passedCount - 1]);
    }
  }

  @Override
  public void compare(long left, long right, long leftTag, long rightTag, int taken) {
    int leftValue = valueOf(leftTag);
    int rightValue = valueOf(rightTag);
    if (isFollowing() && (leftValue != NONE || rightValue != NONE)) {
      int outcome =
          left < right ? ValueFlow.LESS : left == right ? ValueFlow.EQUAL : ValueFlow.GREATER;
      int held = taken == 0 ? outcome : (taken & outcome) != 0 ? taken : ANY_OUTCOME ^ taken;
      flow.addComparison(progress.position(), held, leftValue, rightValue, left, right);
    }
  }

  private int sum(int left, int right) {
    if (left == NONE || right == NONE) {
      return left == NONE ? right : left;
    }
    flow.addSum(progress.position(), left, right, values);
    return values++;
  }

  private void keep(int value) {
    if (value != NONE) {
      kept.add(value);
    }
  }

  private void pin(int value) {
    if (value != NONE && following && !pinned.get(value)) {
      flow.add(ValueFlow.PIN, progress.position(), value);
      pinned.set(value);
    }
  }

  private boolean isFollowing() {
    if (following && flow.count() >= MOST_STEPS) {
      pinAll();
    }
    return following;
  }

  private void pinAll() {
    flow.add(ValueFlow.PIN_ALL, progress.position(), NONE);
    following = false;
  }

  private int valueOf(long tag) {
    return tag < firstTag || pinned.get((int) (tag - firstTag)) ? NONE : (int) (tag - firstTag);
  }

  private long tagOf(int value) {
    return value == NONE ? 0 : firstTag + value;
  }
}
