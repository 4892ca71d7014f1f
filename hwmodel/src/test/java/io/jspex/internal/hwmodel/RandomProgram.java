package io.jspex.internal.hwmodel;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Made-up methods, and a walk through them that is sent as a live run would send it. */
public final class RandomProgram {
  public static final int IADD = 96;
  public static final int IFEQ = 153;
  public static final int GOTO = 167;
  public static final int RETURN = 177;
  public static final int GETFIELD = 180;
  public static final int PUTFIELD = 181;
  public static final int INVOKESTATIC = 184;

  private static final int[] OPCODES = {
    IADD, IADD, IADD, IADD, IADD, IADD, GETFIELD, GETFIELD, PUTFIELD, IFEQ, IFEQ, GOTO, INVOKESTATIC
  };
  private static final long DATA = 1L << 28;

  /** One executed instruction; {@code taken} matters for a branch alone. */
  public record Step(MethodCode method, int place, boolean taken) {
    public long address() {
      return addressOf(place);
    }

    public long addressOf(int other) {
      return method.address() + (long) other * INSTRUCTION_BYTES;
    }

    public int opcode() {
      return method.opcodes()[place] & 0xff;
    }

    public int target() {
      return method.targets()[place];
    }

    public boolean startsBlock() {
      return place == 0 || method.joins()[place] || isControl(method.opcodes()[place - 1] & 0xff);
    }
  }

  public final List<MethodCode> methods = new ArrayList<>();
  public final List<Step> steps = new ArrayList<>();

  private final long seed;

  public RandomProgram(long seed, int methodCount, int length) {
    this.seed = seed;
    Random random = new Random(seed);
    long address = 0;
    for (int i = 0; i < methodCount; i++) {
      methods.add(method(address, "C.m" + i + "()V", random));
      address += (long) methods.get(i).opcodes().length * INSTRUCTION_BYTES;
    }
    while (steps.size() < length) {
      walk(random.nextInt(methodCount), length, random);
    }
  }

  public static boolean isControl(int opcode) {
    return opcode == IFEQ || opcode == GOTO || opcode == RETURN || opcode == INVOKESTATIC;
  }

  private static MethodCode method(long address, String name, Random random) {
    int length = 2 + random.nextInt(60);
    byte[] opcodes = new byte[length];
    int[] targets = new int[length];
    boolean[] joins = new boolean[length];
    for (int i = 0; i < length; i++) {
      int opcode = i == length - 1 ? RETURN : OPCODES[random.nextInt(OPCODES.length)];
      opcodes[i] = (byte) opcode;
      // Only branches go backward, so every method ends.
      int lowest = opcode == IFEQ ? Math.max(0, i - 8) : i + 1;
      targets[i] = -1;
      if (opcode == IFEQ || opcode == GOTO) {
        targets[i] = lowest + random.nextInt(Math.min(24, length - lowest));
        joins[targets[i]] = true;
      }
    }
    return new MethodCode(address, name, opcodes, targets, joins);
  }

  private void walk(int index, int length, Random random) {
    MethodCode method = methods.get(index);
    for (int place = 0; place < method.opcodes().length && steps.size() < length; ) {
      // A third of the branches are never taken.
      Step step = new Step(method, place, place % 3 != 0 && random.nextBoolean());
      steps.add(step);
      // A call always has the same callee, a later method; the others stand for natives.
      if (step.opcode() == INVOKESTATIC && index + 1 + place < methods.size()) {
        walk(index + 1 + place, length, random);
      }
      place = next(step);
    }
  }

  private static int next(Step step) {
    boolean jumps = step.opcode() == GOTO || (step.opcode() == IFEQ && step.taken());
    return jumps ? step.target() : step.place() + 1;
  }

  /** Sends the walk; with a depth, each branch that is not taken has a wrong path. */
  public void sendTo(ReferenceSink sink, int depth) {
    Set<MethodCode> described = new HashSet<>();
    Random random = new Random(seed);
    int count = 0;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (described.add(step.method())) {
        sink.method(step.method());
      }
      count++;
      if (step.opcode() != IADD || i + 1 == steps.size() || steps.get(i + 1).startsBlock()) {
        sink.instructions(step.addressOf(step.place() + 1 - count), count, Symbols.NONE);
        count = 0;
      }
      if (step.opcode() == GETFIELD || step.opcode() == PUTFIELD) {
        AccessKind kind = step.opcode() == GETFIELD ? AccessKind.READ : AccessKind.WRITE;
        sink.access(kind, dataAddress(random), 8, Symbols.NONE, Symbols.NONE, Symbols.NONE);
      } else if (step.opcode() == IFEQ) {
        sink.branch(step.address(), 0, step.taken(), Symbols.NONE, Symbols.NONE);
        if (depth > 0 && !step.taken()) {
          sink.wrongPath(pathAfter(step, depth, new Random(seed + i)));
        }
      }
    }
  }

  private static long dataAddress(Random random) {
    return DATA + 8L * random.nextInt(1024);
  }

  private static WrongPath pathAfter(Step branch, int depth, Random random) {
    WrongPath path = new WrongPath();
    Step step = new Step(branch.method(), branch.target(), true);
    for (int count = 1; path.instructions() < depth; ) {
      if (step.opcode() == RETURN || step.opcode() == INVOKESTATIC) {
        path.stop = step.opcode() == RETURN ? Stop.RETURN : Stop.NATIVE;
        break;
      }
      Step following = new Step(step.method(), next(step), true);
      if (step.opcode() == IADD
          && following.opcode() == IADD
          && path.instructions() + count < depth) {
        count++;
      } else {
        path.addInstructions(step.addressOf(step.place() + 1 - count), count);
        count = 1;
      }
      if (step.opcode() == GETFIELD) {
        path.addRead(dataAddress(random), 8, 0, 1);
      } else if (step.opcode() == PUTFIELD) {
        path.addWrite(dataAddress(random), 8, 0);
      }
      path.branches += step.opcode() == IFEQ ? 1 : 0;
      step = following;
    }
    return path;
  }
}
