package io.jspex.internal.runtime.interpret;

import static io.jspex.internal.runtime.interpret.Opcode.ACONST_NULL;
import static io.jspex.internal.runtime.interpret.Opcode.ALOAD;
import static io.jspex.internal.runtime.interpret.Opcode.ANEWARRAY;
import static io.jspex.internal.runtime.interpret.Opcode.ARETURN;
import static io.jspex.internal.runtime.interpret.Opcode.ARRAYLENGTH;
import static io.jspex.internal.runtime.interpret.Opcode.ASTORE;
import static io.jspex.internal.runtime.interpret.Opcode.ATHROW;
import static io.jspex.internal.runtime.interpret.Opcode.CHECKCAST;
import static io.jspex.internal.runtime.interpret.Opcode.DCMPG;
import static io.jspex.internal.runtime.interpret.Opcode.DLOAD;
import static io.jspex.internal.runtime.interpret.Opcode.DRETURN;
import static io.jspex.internal.runtime.interpret.Opcode.DSTORE;
import static io.jspex.internal.runtime.interpret.Opcode.DUP;
import static io.jspex.internal.runtime.interpret.Opcode.DUP2;
import static io.jspex.internal.runtime.interpret.Opcode.DUP2_X1;
import static io.jspex.internal.runtime.interpret.Opcode.DUP2_X2;
import static io.jspex.internal.runtime.interpret.Opcode.DUP_X1;
import static io.jspex.internal.runtime.interpret.Opcode.DUP_X2;
import static io.jspex.internal.runtime.interpret.Opcode.FLOAD;
import static io.jspex.internal.runtime.interpret.Opcode.FRETURN;
import static io.jspex.internal.runtime.interpret.Opcode.FSTORE;
import static io.jspex.internal.runtime.interpret.Opcode.GETFIELD;
import static io.jspex.internal.runtime.interpret.Opcode.GETSTATIC;
import static io.jspex.internal.runtime.interpret.Opcode.GOTO;
import static io.jspex.internal.runtime.interpret.Opcode.IFEQ;
import static io.jspex.internal.runtime.interpret.Opcode.IFNULL;
import static io.jspex.internal.runtime.interpret.Opcode.IF_ACMPEQ;
import static io.jspex.internal.runtime.interpret.Opcode.IF_ACMPNE;
import static io.jspex.internal.runtime.interpret.Opcode.IF_ICMPEQ;
import static io.jspex.internal.runtime.interpret.Opcode.IINC;
import static io.jspex.internal.runtime.interpret.Opcode.ILOAD;
import static io.jspex.internal.runtime.interpret.Opcode.INSTANCEOF;
import static io.jspex.internal.runtime.interpret.Opcode.INVOKEDYNAMIC;
import static io.jspex.internal.runtime.interpret.Opcode.INVOKEVIRTUAL;
import static io.jspex.internal.runtime.interpret.Opcode.IRETURN;
import static io.jspex.internal.runtime.interpret.Opcode.ISTORE;
import static io.jspex.internal.runtime.interpret.Opcode.JSR;
import static io.jspex.internal.runtime.interpret.Opcode.LDC;
import static io.jspex.internal.runtime.interpret.Opcode.LLOAD;
import static io.jspex.internal.runtime.interpret.Opcode.LOOKUPSWITCH;
import static io.jspex.internal.runtime.interpret.Opcode.LRETURN;
import static io.jspex.internal.runtime.interpret.Opcode.LSTORE;
import static io.jspex.internal.runtime.interpret.Opcode.MONITORENTER;
import static io.jspex.internal.runtime.interpret.Opcode.MONITOREXIT;
import static io.jspex.internal.runtime.interpret.Opcode.MULTIANEWARRAY;
import static io.jspex.internal.runtime.interpret.Opcode.NEW;
import static io.jspex.internal.runtime.interpret.Opcode.NEWARRAY;
import static io.jspex.internal.runtime.interpret.Opcode.NOP;
import static io.jspex.internal.runtime.interpret.Opcode.POP;
import static io.jspex.internal.runtime.interpret.Opcode.POP2;
import static io.jspex.internal.runtime.interpret.Opcode.PUTFIELD;
import static io.jspex.internal.runtime.interpret.Opcode.PUTSTATIC;
import static io.jspex.internal.runtime.interpret.Opcode.RET;
import static io.jspex.internal.runtime.interpret.Opcode.RETURN;
import static io.jspex.internal.runtime.interpret.Opcode.SASTORE;
import static io.jspex.internal.runtime.interpret.Opcode.SWAP;
import static io.jspex.internal.runtime.interpret.Opcode.TABLESWITCH;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.bridge.JspexFrame;
import org.jspecify.annotations.Nullable;

/**
 * Executes bytecode from a branch of a running method, on the thread that is about to take that
 * branch. The thread itself never leaves its own path, so there is nothing to roll back: frames are
 * copies, stores go to an overlay and new objects are phantoms.
 *
 * <p>A path stops before whatever would need more: an exception, a monitor, a native method, or
 * anything that the JVM has yet to load, link or initialise.
 */
public final class Interpreter {
  /**
   * How far paths may go.
   *
   * @param firstSite what has been added to the ids of sites in the running code
   * @param passesBounds whether an index outside its array is an address like any other
   */
  public record Options(
      int firstSite, boolean entersCallers, boolean followsSwitches, boolean passesBounds) {}

  final CallStack stack;

  private final Slots slots;
  private final Allocator allocator;
  private final PathListener listener;
  private final boolean followsSwitches;
  private final Memory memory;

  /** For one thread. */
  public Interpreter(Resolver resolver, Options options, PathListener listener) {
    this(
        resolver,
        options,
        listener,
        new Memory(new Slots(), resolver, listener, options.passesBounds()));
  }

  Interpreter(Resolver resolver, Options options, PathListener listener, Memory memory) {
    this.listener = listener;
    this.memory = memory;
    followsSwitches = options.followsSwitches();
    slots = memory.slots;
    allocator = memory.allocator;
    stack = new CallStack(slots, resolver, allocator, memory, options);
  }

  /** Executes at most so many instructions, starting on one side of a branch. */
  public Stop run(JspexFrame frame, Branch branch, boolean taken, int instructions) {
    try {
      stack.resume(frame, branch.code, branch.place);
      stack.place = branch.successor(taken);
      for (int left = instructions; left > 0; left--) {
        listener.step(stack.code.body, stack.place);
        Stop stop = step(stack.code, stack.place);
        if (stop != null) {
          listener.retract();
          return stop;
        }
      }
      return Stop.DEPTH;
    } finally {
      slots.clear();
      memory.clear();
      allocator.clear();
    }
  }

  @Nullable Stop step(Bytecode code, int place) {
    int opcode = code.opcode(place);
    if ((opcode >= IFEQ && opcode <= RETURN) || opcode >= IFNULL) {
      return transfer(opcode, code, place);
    } else if (opcode >= INVOKEVIRTUAL && opcode <= INVOKEDYNAMIC) {
      return code.details[place] instanceof Reference.Call call ? stack.call(call) : Stop.NATIVE;
    }
    stack.place = place + 1;
    int operand = code.operands[place];
    switch (opcode) {
      case NOP -> {}
      case ACONST_NULL -> slots.pushReference(null, 0);
      case ILOAD, FLOAD -> loadNumber(stack.base + operand, 1);
      case LLOAD, DLOAD -> loadNumber(stack.base + operand, 2);
      case ALOAD -> slots.copy(stack.base + operand, slots.top++);
      case ISTORE, FSTORE, ASTORE -> slots.copy(--slots.top, stack.base + operand);
      case LSTORE, DSTORE -> {
        slots.top -= 2;
        slots.copy(slots.top, stack.base + operand);
      }
      case IINC -> {
        int local = stack.base + (operand & 0xFFFF);
        slots.values[local] = (int) (slots.values[local] + (operand >> 16));
      }
      case POP -> slots.top--;
      case POP2 -> slots.top -= 2;
      case DUP -> slots.copy(slots.top - 1, slots.top++);
      case DUP_X1, DUP_X2 -> slots.duplicate(1, opcode - DUP);
      case DUP2, DUP2_X1, DUP2_X2 -> slots.duplicate(2, opcode - DUP2);
      case SWAP -> slots.swap();
      default -> {
        return mayStop(opcode, code, place);
      }
    }
    return null;
  }

  private void loadNumber(int local, int width) {
    slots.push(slots.values[local], slots.tags[local], width);
  }

  private @Nullable Stop mayStop(int opcode, Bytecode code, int place) {
    if (opcode <= LDC) {
      return constant(code.details[place], code.operands[place]);
    } else if (opcode <= SASTORE) {
      return memory.element(opcode);
    } else if (opcode <= DCMPG) {
      return Arithmetic.execute(opcode, slots) ? null : Stop.EXCEPTION;
    }
    return switch (opcode) {
      case GETSTATIC, PUTSTATIC, GETFIELD, PUTFIELD ->
          memory.field(opcode, (Reference.Field) code.detail(place));
      case NEW -> allocator.newInstance((Reference) code.detail(place));
      case NEWARRAY, ANEWARRAY, MULTIANEWARRAY ->
          allocator.newArray((Reference) code.detail(place), code.operands[place]);
      case ARRAYLENGTH -> allocator.arrayLength();
      case CHECKCAST, INSTANCEOF ->
          allocator.testType((Reference) code.detail(place), opcode == CHECKCAST);
      case ATHROW -> Stop.EXCEPTION;
      case MONITORENTER, MONITOREXIT -> Stop.LOCK;
      default -> throw new IllegalStateException("no instruction has the opcode " + opcode);
    };
  }

  private @Nullable Stop constant(@Nullable Object detail, int operand) {
    if (detail instanceof Constant constant) {
      Object value = constant.value;
      slots.pushReference(value, 0);
      return value == null ? Stop.UNLINKED : null;
    } else if (detail instanceof long[] bits) {
      slots.push(bits[0], 0, 2);
    } else {
      slots.push(operand, 0, 1);
    }
    return null;
  }

  private @Nullable Stop transfer(int opcode, Bytecode code, int place) {
    switch (opcode) {
      case GOTO -> stack.place = code.targets[place];
      case JSR -> {
        slots.push(place + 1, 0, 1);
        stack.place = code.targets[place];
      }
      case RET -> {
        int local = stack.base + code.operands[place];
        stack.place = (int) slots.values[local];
        return slots.isUnknown(local) ? Stop.RETURN : null;
      }
      case TABLESWITCH, LOOKUPSWITCH -> {
        int key = --slots.top;
        if (!followsSwitches || slots.isUnknown(key)) {
          return followsSwitches ? Stop.UNKNOWN_VALUE : Stop.SWITCH;
        }
        stack.place = ((Switch) code.detail(place)).targetOf((int) slots.values[key]);
      }
      case IRETURN, FRETURN, ARETURN, LRETURN, DRETURN, RETURN -> {
        return stack.leave(opcode == RETURN ? 0 : opcode == LRETURN || opcode == DRETURN ? 2 : 1);
      }
      default -> {
        Branch branch = (Branch) code.detail(place);
        stack.place = branch.successor(listener.takes(branch, branch.isTakenAt(compare(opcode))));
      }
    }
    return null;
  }

  /** Pops a branch's operands, and returns their order. */
  private int compare(int opcode) {
    boolean pair = opcode >= IF_ICMPEQ && opcode <= IF_ACMPNE;
    int left = slots.top - (pair ? 2 : 1);
    slots.top = left;
    if (opcode >= IF_ACMPEQ) {
      return slots.references[left] == (pair ? slots.references[left + 1] : null) ? 0 : 1;
    }
    return Arithmetic.order(slots.values[left], pair ? slots.values[left + 1] : 0);
  }
}
