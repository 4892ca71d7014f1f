package io.jspex.internal.agent.rewrite;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.runtime.bridge.JspexFrame;
import io.jspex.internal.runtime.bridge.JspexFrames;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.interpret.Bytecode;
import io.jspex.internal.runtime.interpret.Lambda;
import io.jspex.internal.runtime.interpret.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Makes a method keep a copy of its frame, from which the interpreter can go on at any branch or
 * after any call. Each store to a local is written through; operands are copied only where some lie
 * beneath those of a branch or a call. So the method gains no control flow, and grows in step with
 * its length.
 */
final class FrameWeaver {
  private static final String HOOKS = Type.getInternalName(JspexFrames.class);
  private static final String FRAME = Type.getDescriptor(JspexFrame.class);
  private static final Type ANY = Type.getType(Code.OBJECT);

  private final Original original;
  private final Target target;
  private final InsnList instructions;
  private final Bytecode code;
  private final int firstSite;
  private final boolean keepsLinks;

  /** Null for a method that keeps no frame. */
  private final Frame<BasicValue> @Nullable [] states;

  private int frameLocal;

  /** How many operands, from the bottom, are in the copy as they are on the stack. */
  private int copied;

  /** Before any hook is woven in. */
  FrameWeaver(Original original, Bytecode code, int firstSite, boolean hasRoom) {
    this.original = original;
    this.code = code;
    this.firstSite = firstSite;
    target = original.target();
    instructions = target.method.instructions;
    states = hasRoom && canBeResumed() ? Constructions.analyse(target.owner, target.method) : null;
    keepsLinks = hasRoom;
  }

  private boolean canBeResumed() {
    for (AbstractInsnNode node : original.nodes()) {
      if (isCall(node) || isBranch(node)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBranch(AbstractInsnNode node) {
    return node instanceof JumpInsnNode jump && ProbeWeaver.isConditional(jump);
  }

  private static boolean isCall(AbstractInsnNode node) {
    return node instanceof MethodInsnNode call
        ? !ProbeWeaver.isObjectInit(call)
        : node instanceof InvokeDynamicInsnNode;
  }

  /** An initialiser is not observed, but the lambdas that it makes are called by code that is. */
  static void reportLambdas(Target target, int firstSite) {
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      Lambda lambda =
          node instanceof InvokeDynamicInsnNode call ? Decoder.lambdaOf(target, call) : null;
      if (lambda != null) {
        target.method.instructions.insert(node, link(firstSite + lambda.id()).list);
      }
    }
  }

  private static Code link(int site) {
    return new Code().op(Opcodes.DUP).push(site).call(HOOKS, "linked", "(" + Code.OBJECT + "I)V");
  }

  /** After the probes, so that a branch's hook is the last thing before it. */
  void weave() {
    Code entry = new Code().push(firstSite + code.id());
    if (states == null) {
      target.prepend(entry.call(HOOKS, "pass", "(I)V"));
    } else {
      Frames frames = new Frames(target);
      entry.push(code.slots).call(HOOKS, "enter", "(II)" + FRAME);
      frameLocal = frames.addLocal(Type.getInternalName(JspexFrame.class), entry);
      frames.insertAfterEntry(copyParameters(states[0]));
    }
    AbstractInsnNode[] nodes = original.nodes();
    for (int i = 0; i < nodes.length; i++) {
      Frame<BasicValue> state = states == null ? null : states[i];
      if (original.joins().isJoin(i)) {
        copied = 0;
      } else if (nodes[i].getOpcode() >= 0) {
        int place = original.joins().placeOf(i);
        if (keepsLinks && yieldsLink(nodes[i], place) && code.details[place] instanceof Site site) {
          instructions.insert(nodes[i], link(firstSite + site.id()).list);
        }
        if (state != null) {
          instruction(i, place, state);
          copied = Math.min(copied, untouchedBy(i, state));
        }
      }
    }
  }

  private boolean yieldsLink(AbstractInsnNode node, int place) {
    // A computed constant may be a number, which stays unknown.
    return code.details[place] instanceof Lambda
        || (node instanceof LdcInsnNode ldc
            && !(ldc.cst instanceof ConstantDynamic computed
                && !Code.isReference(Type.getType(computed.getDescriptor()))));
  }

  /** The operands, from the bottom, that an instruction certainly leaves as they are. */
  private int untouchedBy(int node, Frame<BasicValue> before) {
    int opcode = original.nodes()[node].getOpcode();
    Frame<BasicValue> after = states != null && node + 1 < states.length ? states[node + 1] : null;
    boolean shuffles = opcode >= Opcodes.DUP_X1 && opcode <= Opcodes.SWAP;
    if (after == null || shuffles || MethodWeaver.leavesBlock(original.nodes()[node])) {
      return 0;
    }
    // Whatever else it does, it pushes at most one value.
    return Math.max(0, Math.min(before.getStackSize(), after.getStackSize() - 1));
  }

  private Code copyParameters(Frame<BasicValue> atEntry) {
    Code copies = new Code();
    for (int local = 0; local < atEntry.getLocals(); local++) {
      Type type = typeOf(atEntry.getLocal(local));
      if (type != null) {
        store(copies.load(type, local), type, local);
      }
    }
    return copies;
  }

  /** Null for a value that no hook may be given. */
  private static @Nullable Type typeOf(BasicValue value) {
    Type type = value.getType();
    if (type == null || type.getSort() == Type.VOID || value instanceof Constructions.Unfinished) {
      return null;
    }
    return Code.isReference(type) ? ANY : type;
  }

  /** Pops a value into the copy. */
  private Code store(Code to, Type type, int slot) {
    String descriptor = "(" + type.getDescriptor() + FRAME + "I)V";
    return to.local(Opcodes.ALOAD, frameLocal).push(slot).call(HOOKS, "store", descriptor);
  }

  private void instruction(int index, int place, Frame<BasicValue> state) {
    AbstractInsnNode node = original.nodes()[index];
    int opcode = node.getOpcode();
    if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
      Type type = typeOf(state.getStack(state.getStackSize() - 1));
      if (type != null && !onlyReleasesAndThrows(index + 1)) {
        Code copy = new Code().op(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
        instructions.insertBefore(node, store(copy, type, ((VarInsnNode) node).var).list);
      }
    } else if (node instanceof IincInsnNode increment) {
      Code copy = new Code().load(Type.INT_TYPE, increment.var);
      instructions.insert(node, store(copy, Type.INT_TYPE, increment.var).list);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      Code leave = new Code().local(Opcodes.ALOAD, frameLocal);
      instructions.insertBefore(node, leave.call(HOOKS, "leave", "(" + FRAME + ")V").list);
    } else if (isBranch(node)) {
      branch(node, place, state);
    } else if (node instanceof MethodInsnNode || node instanceof InvokeDynamicInsnNode) {
      call(node, place, state);
    }
  }

  /** Such a handler covers itself, and the JIT refuses one with a call in it. */
  private boolean onlyReleasesAndThrows(int from) {
    for (int i = from; i < original.nodes().length; i++) {
      int opcode = original.nodes()[i].getOpcode();
      if (opcode >= 0 && opcode != Opcodes.ALOAD && opcode != Opcodes.MONITOREXIT) {
        return opcode == Opcodes.ATHROW;
      }
    }
    return false;
  }

  private void branch(AbstractInsnNode node, int place, Frame<BasicValue> state) {
    int opcode = node.getOpcode();
    boolean pair = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
    boolean references = opcode >= Opcodes.IF_ACMPEQ;
    int beneath = state.getStackSize() - (pair ? 2 : 1);
    Code hook = copyOperands(state, place, beneath, false);
    if (typeOf(state.getStack(beneath)) == null
        || typeOf(state.getStack(state.getStackSize() - 1)) == null) {
      target.code.skip(
          target.owner.name,
          target.method.name,
          "a branch on an object under construction is taken to be predicted");
    } else {
      int zero = references ? Opcodes.ACONST_NULL : Opcodes.ICONST_0;
      String operand = references ? Code.OBJECT : "I";
      (pair ? hook.op(Opcodes.DUP2) : hook.op(Opcodes.DUP, zero))
          .local(Opcodes.ALOAD, frameLocal)
          .push(firstSite + ((Site) Objects.requireNonNull(code.details[place])).id())
          .call(HOOKS, "branch", "(" + operand + operand + FRAME + "I)V");
    }
    instructions.insertBefore(node, hook.list);
  }

  private void call(AbstractInsnNode node, int place, Frame<BasicValue> state) {
    int opcode = node.getOpcode();
    String descriptor =
        node instanceof MethodInsnNode call ? call.desc : ((InvokeDynamicInsnNode) node).desc;
    boolean hasReceiver = opcode != Opcodes.INVOKESTATIC && opcode != Opcodes.INVOKEDYNAMIC;
    int beneath = state.getStackSize() - Type.getArgumentCount(descriptor) - (hasReceiver ? 1 : 0);
    if (isCall(node)) {
      boolean showsReceiver = opcode == Opcodes.INVOKEINTERFACE;
      Code hook = copyOperands(state, place, beneath, showsReceiver);
      hook.local(Opcodes.ALOAD, frameLocal).push(place).push(code.operands[place]);
      hook.call(HOOKS, "calling", "(" + (showsReceiver ? Code.OBJECT : "") + FRAME + "II)V");
      instructions.insertBefore(node, hook.list);
    }
    if (opcode == Opcodes.INVOKESPECIAL
        && state.getStack(beneath) instanceof Constructions.Unfinished object
        && code.details[place] instanceof Reference.Call call) {
      call.constructs = originOf(object);
      Code copies = new Code();
      for (int local = 0; local < state.getLocals(); local++) {
        if (object.equals(state.getLocal(local))) {
          store(copies.load(ANY, local), ANY, local);
        }
      }
      instructions.insert(node, copies.list);
      for (int i = beneath - 1; i >= 0; i--) {
        copied = object.equals(state.getStack(i)) ? Math.min(copied, i) : copied;
      }
    }
  }

  /**
   * Copies so many operands, from the bottom, and notes what the interpreter will find here.
   *
   * @param pushesNext whether to leave a copy of the operand above those on top of the stack
   */
  private Code copyOperands(Frame<BasicValue> state, int place, int count, boolean pushesNext) {
    int size = state.getStackSize();
    int[] slots = new int[size + 1];
    slots[0] = code.locals;
    for (int i = 0; i < size; i++) {
      slots[i + 1] = slots[i] + state.getStack(i).getSize();
    }
    code.operands[place] = slots[count];
    noteUnseen(state, place, count, slots);
    int lowest = copied;
    while (lowest < count && typeOf(state.getStack(lowest)) == null) {
      lowest++;
    }
    copied = count;
    int above = slots[size] - slots[Math.min(size, count + 1)];
    Code hook = new Code();
    if (lowest >= count && (!pushesNext || above <= 2)) {
      return !pushesNext ? hook : copyFromBeneath(hook, above);
    }
    lowest = Math.min(lowest, count);
    int spare = frameLocal + 1 - slots[lowest];
    target.method.maxLocals = Math.max(target.method.maxLocals, spare + slots[size]);
    for (int i = size - 1; i >= lowest; i--) {
      hook.local(opcodeFor(state.getStack(i), Opcodes.ISTORE), spare + slots[i]);
    }
    for (int i = lowest; i < size; i++) {
      Type type = typeOf(state.getStack(i));
      hook.local(opcodeFor(state.getStack(i), Opcodes.ILOAD), spare + slots[i]);
      if (i < count && type != null) {
        store(hook.load(type, spare + slots[i]), type, slots[i]);
      }
    }
    return pushesNext ? hook.load(ANY, spare + slots[count]) : hook;
  }

  /** Pushes the reference that lies beneath so many slots, two at most. */
  private static Code copyFromBeneath(Code hook, int slots) {
    return switch (slots) {
      case 0 -> hook.op(Opcodes.DUP);
      case 1 -> hook.op(Opcodes.DUP2, Opcodes.POP);
      default -> hook.op(Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2);
    };
  }

  private static int opcodeFor(BasicValue value, int forInt) {
    Type type = typeOf(value);
    return (type == null ? ANY : type).getOpcode(forInt);
  }

  private void noteUnseen(Frame<BasicValue> state, int place, int operands, int[] slots) {
    IntArrayList pairs = null;
    int locals = state.getLocals();
    for (int i = 0; i < locals + operands; i++) {
      BasicValue value = i < locals ? state.getLocal(i) : state.getStack(i - locals);
      if (value instanceof Constructions.Unfinished || value == BasicValue.RETURNADDRESS_VALUE) {
        pairs = pairs == null ? new IntArrayList() : pairs;
        pairs.add(
            i < locals ? i : slots[i - locals],
            value instanceof Constructions.Unfinished object
                ? originOf(object)
                : Bytecode.RETURN_ADDRESS);
      }
    }
    if (pairs != null) {
      if (code.unseen == null) {
        code.unseen = new int[code.operands.length][];
      }
      code.unseen[place] = pairs.toArray();
    }
  }

  private int originOf(Constructions.Unfinished object) {
    return object.node < 0 ? Bytecode.THIS : original.joins().placeOf(object.node);
  }
}
