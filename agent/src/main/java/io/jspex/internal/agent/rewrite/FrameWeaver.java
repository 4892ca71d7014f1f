package io.jspex.internal.agent.rewrite;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.runtime.bridge.JspexChunkFrames;
import io.jspex.internal.runtime.bridge.JspexFrame;
import io.jspex.internal.runtime.bridge.JspexFrames;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.interpret.Bytecode;
import io.jspex.internal.runtime.interpret.Lambda;
import io.jspex.internal.runtime.interpret.Reference;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Makes a method keep a copy of its frame, from which the interpreter can go on at any branch or
 * after any call. Each store to a local is written through, and so are the {@link NeededOperands}.
 * So the method gains no control flow, and grows in step with its length.
 */
final class FrameWeaver {
  private static final String HOOKS = Type.getInternalName(JspexFrames.class);
  private static final String FRAME = Type.getDescriptor(JspexFrame.class);
  private static final Type ANY = Type.getType(Code.OBJECT);

  /**
   * Whose hooks hear of entries, branches and links.
   *
   * @param firstSite what is added to the ids of sites
   */
  record Hooks(String owner, int firstSite, boolean forChunks) {
    static final Hooks CHUNKS = new Hooks(Type.getInternalName(JspexChunkFrames.class), 0, true);

    static Hooks ofProbes(int firstSite) {
      return new Hooks(HOOKS, firstSite, false);
    }
  }

  private final Original original;
  private final Target target;
  private final Bytecode code;
  private final Hooks hooks;
  private final Frame<BasicValue>[] states;
  private final NeededOperands operands;

  /** The locals that ever hold a reference. */
  private final BitSet referenceLocals = new BitSet();

  private int frameLocal;

  private FrameWeaver(Original original, Bytecode code, Hooks hooks) {
    this.original = original;
    this.code = code;
    this.hooks = hooks;
    target = original.target();
    states = Constructions.analyse(target.owner, target.method);
    operands = new NeededOperands(original, states);
  }

  /** Before any hook is woven in. Null for a method that needs no copy, or cannot keep one. */
  static @Nullable FrameWeaver of(Original original, Bytecode code, Hooks hooks) {
    boolean canBeResumed = false;
    for (AbstractInsnNode node : original.nodes()) {
      canBeResumed |= NeededOperands.isCall(node) || NeededOperands.isBranch(node);
    }
    FrameWeaver weaver = canBeResumed ? new FrameWeaver(original, code, hooks) : null;
    if (weaver != null && weaver.operands.buriesNewObject()) {
      weaver.skip(
          "it keeps a new object deep in its stack, so "
              + (hooks.forChunks ? "no chunk starts in it" : "its branches count as predicted"));
      return null;
    }
    return weaver;
  }

  private void skip(String reason) {
    target.code.skip(target.owner.name, target.method.name, reason);
  }

  /** For a method with no copy. */
  static void announceEntry(Target target, Bytecode code, Hooks hooks) {
    target.prepend(new Code().push(hooks.firstSite + code.id()).call(hooks.owner, "pass", "(I)V"));
  }

  /** Reports the values of constants, and the classes of lambdas. */
  static void reportLinks(Original original, Bytecode code, Hooks hooks) {
    AbstractInsnNode[] nodes = original.nodes();
    for (int i = 0; i < nodes.length; i++) {
      // A computed constant may be a number, which stays unknown.
      boolean yieldsObject =
          nodes[i] instanceof InvokeDynamicInsnNode
              || (nodes[i] instanceof LdcInsnNode ldc
                  && !(ldc.cst instanceof ConstantDynamic computed
                      && !Code.isReference(Type.getType(computed.getDescriptor()))));
      if (yieldsObject && code.details[original.joins().placeOf(i)] instanceof Site site) {
        reportLink(original.target(), nodes[i], site, hooks);
      }
    }
  }

  /** An initialiser is not observed, but the lambdas that it makes are called by code that is. */
  static void reportLambdas(Target target, Hooks hooks) {
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      Lambda lambda =
          node instanceof InvokeDynamicInsnNode call ? Decoder.lambdaOf(target, call) : null;
      if (lambda != null) {
        reportLink(target, node, lambda, hooks);
      }
    }
  }

  private static void reportLink(Target target, AbstractInsnNode node, Site site, Hooks hooks) {
    Code hook = new Code().op(Opcodes.DUP).push(hooks.firstSite + site.id());
    target.method.instructions.insert(
        node, hook.call(hooks.owner, "linked", "(" + Code.OBJECT + "I)V").list);
  }

  /** After the probes, so that a branch's hook is the last thing before it. */
  void weave() {
    Cursor cursor = new Cursor(target);
    Frames frames = new Frames(target);
    Code entry = new Code();
    int passed = 0;
    while (passed < Math.min(2, code.locals) && ANY.equals(typeOf(states[0].getLocal(passed)))) {
      entry.load(ANY, passed++);
    }
    // One more slot, which a swap passes through.
    entry.push(hooks.firstSite + code.id()).push(code.slots + 1);
    frameLocal =
        frames.addLocal(
            Type.getInternalName(JspexFrame.class),
            entry.call(hooks.owner, "enter", "(" + Code.OBJECT.repeat(passed) + "II)" + FRAME));
    Code copies = copyParameters(passed);
    if (hooks.forChunks && !code.isFenced && !code.isConstructor) {
      copies.local(Opcodes.ALOAD, frameLocal).call(hooks.owner, "ready", "(" + FRAME + ")V");
    }
    frames.insertAfterEntry(copies);
    AbstractInsnNode[] nodes = original.nodes();
    for (AbstractInsnNode node : nodes) {
      if (node.getOpcode() == Opcodes.ASTORE) {
        referenceLocals.set(((VarInsnNode) node).var);
      }
    }
    boolean atHandler = false;
    for (int i = 0; i < nodes.length; i++) {
      atHandler |= original.joins().isHandler(i);
      if (nodes[i].getOpcode() >= 0 && states[i] != null) {
        if (atHandler && operands.needsTopBefore(i)) {
          cursor.before(nodes[i], copyTop(states[i]));
        }
        instruction(cursor, i, atHandler);
        copyResult(cursor, i);
      }
      atHandler &= nodes[i].getOpcode() < 0;
    }
  }

  private Code copyParameters(int first) {
    Code copies = new Code();
    for (int local = 0; local < states[0].getLocals(); local++) {
      Type type = typeOf(states[0].getLocal(local));
      if (type != null) {
        referenceLocals.set(local, type.equals(ANY));
        if (local >= first) {
          store(copies.load(type, local), type, local);
        }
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

  private int slotOf(Frame<BasicValue> state, int operand) {
    int slot = code.locals;
    for (int i = 0; i < operand; i++) {
      slot += state.getStack(i).getSize();
    }
    return slot;
  }

  private Code copyTop(Frame<BasicValue> state) {
    int top = state.getStackSize() - 1;
    Type type = typeOf(state.getStack(top));
    return type == null
        ? new Code()
        : store(
            new Code().op(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP),
            type,
            slotOf(state, top));
  }

  private void copyResult(Cursor cursor, int index) {
    AbstractInsnNode node = original.nodes()[index];
    if (!operands.makesNeeded(index)) {
      return;
    }
    if (NeededOperands.isShuffle(node)) {
      Code hook = new Code().local(Opcodes.ALOAD, frameLocal);
      hook.push(slotOf(states[index], states[index].getStackSize()));
      hook.push(NeededOperands.widthOf(node.getOpcode()))
          .push(NeededOperands.depthOf(node.getOpcode()));
      cursor.after(node, hook.call(HOOKS, "duplicate", "(" + FRAME + "III)V"));
    } else {
      cursor.after(node, copyTop(states[index + 1]));
    }
  }

  private void instruction(Cursor cursor, int index, boolean startsHandler) {
    AbstractInsnNode node = original.nodes()[index];
    int opcode = node.getOpcode();
    if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
      storeLocal(cursor, index, ((VarInsnNode) node).var, startsHandler);
    } else if (node instanceof IincInsnNode increment) {
      cursor.after(
          node, store(new Code().load(Type.INT_TYPE, increment.var), Type.INT_TYPE, increment.var));
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      cursor.before(
          node,
          new Code().local(Opcodes.ALOAD, frameLocal).call(HOOKS, "leave", "(" + FRAME + ")V"));
    } else if (NeededOperands.isBranch(node)) {
      branch(cursor, index);
    } else if (node instanceof MethodInsnNode || node instanceof InvokeDynamicInsnNode) {
      call(cursor, index);
    }
  }

  private void storeLocal(Cursor cursor, int index, int local, boolean startsHandler) {
    AbstractInsnNode[] nodes = original.nodes();
    Type type = typeOf(states[index].getStack(states[index].getStackSize() - 1));
    if (type == null || (startsHandler && onlyReleasesAndThrows(index + 1))) {
      return;
    }
    Code copy = store(new Code().load(type, local), type, local);
    for (int slot = local; !type.equals(ANY) && slot < local + type.getSize(); slot++) {
      if (referenceLocals.get(slot)) {
        // The object that was here is garbage now.
        store(copy.op(Opcodes.ACONST_NULL), ANY, slot);
      }
    }
    // The handler of a finally covers its own store, and a hook that failed in there would loop.
    int next = index + 1;
    while (nodes[next].getOpcode() < 0 && !original.joins().isJoin(next)) {
      next++;
    }
    if (startsHandler && nodes[next].getOpcode() >= 0) {
      cursor.before(nodes[next], copy);
    } else {
      cursor.after(nodes[index], copy);
    }
  }

  /** A synchronized block's handler covers itself, and the JIT refuses one with a call in it. */
  private boolean onlyReleasesAndThrows(int from) {
    boolean releases = false;
    for (int i = from; i < original.nodes().length; i++) {
      int opcode = original.nodes()[i].getOpcode();
      releases |= opcode == Opcodes.MONITOREXIT;
      if (opcode >= 0 && opcode != Opcodes.ALOAD && opcode != Opcodes.MONITOREXIT) {
        return releases && opcode == Opcodes.ATHROW;
      }
    }
    return false;
  }

  private void branch(Cursor cursor, int index) {
    Frame<BasicValue> state = states[index];
    int beneath = operands.beneath(index);
    int place = noteState(index, beneath);
    if (typeOf(state.getStack(beneath)) == null
        || typeOf(state.getStack(state.getStackSize() - 1)) == null) {
      if (!hooks.forChunks) {
        skip("a branch on an object under construction counts as predicted");
      }
      return;
    }
    AbstractInsnNode node = original.nodes()[index];
    boolean references = node.getOpcode() >= Opcodes.IF_ACMPEQ;
    String operand = references ? Code.OBJECT : "I";
    Code hook =
        state.getStackSize() - beneath == 2
            ? new Code().op(Opcodes.DUP2)
            : new Code().op(Opcodes.DUP, references ? Opcodes.ACONST_NULL : Opcodes.ICONST_0);
    hook.local(Opcodes.ALOAD, frameLocal);
    hook.push(hooks.firstSite + ((Site) Objects.requireNonNull(code.details[place])).id());
    cursor.before(node, hook.call(hooks.owner, "branch", "(" + operand + operand + FRAME + "I)V"));
  }

  private void call(Cursor cursor, int index) {
    AbstractInsnNode node = original.nodes()[index];
    Frame<BasicValue> state = states[index];
    int beneath = operands.beneath(index);
    int place = noteState(index, beneath);
    if (NeededOperands.isCall(node)) {
      int kept = code.operands[place] + (NeededOperands.isDispatched(node) ? 1 : 0);
      boolean onTop = operands.hasReceiverOnTop(index);
      Code hook = onTop ? new Code().op(Opcodes.DUP) : new Code();
      hook.local(Opcodes.ALOAD, frameLocal).push(place).push(kept);
      cursor.before(
          node, hook.call(HOOKS, "calling", "(" + (onTop ? Code.OBJECT : "") + FRAME + "II)V"));
    }
    if (node.getOpcode() == Opcodes.INVOKESPECIAL
        && state.getStack(beneath) instanceof Constructions.Unfinished object
        && code.details[place] instanceof Reference.Call call) {
      call.constructs = originOf(object);
      Code copies = new Code();
      for (int local = 0; local < state.getLocals(); local++) {
        if (object.equals(state.getLocal(local))) {
          store(copies.load(ANY, local), ANY, local);
        }
      }
      cursor.after(node, copies);
    }
  }

  /**
   * Tells the interpreter what it will find at a branch or a call, and returns the place of that.
   */
  private int noteState(int index, int beneath) {
    Frame<BasicValue> state = states[index];
    int place = original.joins().placeOf(index);
    code.operands[place] = slotOf(state, beneath);
    IntArrayList pairs = null;
    int locals = state.getLocals();
    for (int i = 0; i < locals + beneath; i++) {
      BasicValue value = i < locals ? state.getLocal(i) : state.getStack(i - locals);
      Type type = value.getType();
      if (value instanceof Constructions.Unfinished
          || (type != null && type.getSort() == Type.VOID)) {
        pairs = pairs == null ? new IntArrayList() : pairs;
        pairs.add(
            i < locals ? i : slotOf(state, i - locals),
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
    return place;
  }

  private int originOf(Constructions.Unfinished object) {
    return object.node < 0 ? Bytecode.THIS : original.joins().placeOf(object.node);
  }
}
