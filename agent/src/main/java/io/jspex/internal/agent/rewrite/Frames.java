package io.jspex.internal.agent.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A method's stack map frames, written out in full so that locals and branches can be added without
 * asking any class for its superclass. Types are as in a {@link FrameNode}: a long is one entry.
 */
final class Frames {
  /** The types just before an instruction. */
  record State(List<Object> locals, List<Object> stack) {
    State without(int topValues) {
      return new State(locals, stack.subList(0, stack.size() - topValues));
    }
  }

  private final Target target;
  private final MethodNode method;
  private final boolean present;

  /** The locals that every frame ends with, and the slot of the first. */
  private final List<Object> added = new ArrayList<>();

  private final int firstAdded;

  /** Before this the added locals are set, and after it comes everything else. */
  private final LabelNode entry = new LabelNode();

  Frames(Target target) {
    this.target = target;
    method = target.method;
    firstAdded = method.maxLocals;
    present = target.usesFrames() && expand();
    method.instructions.insert(entry);
  }

  /**
   * Returns false for a Java 6 method that was compiled without frames, as it was allowed to be.
   */
  private boolean expand() {
    List<Object> locals = analyserAtEntry().state().locals();
    boolean hasFrames = false;
    boolean hasJumps = false;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      hasJumps |= node instanceof JumpInsnNode;
      if (node.getOpcode() == Opcodes.JSR) {
        return false;
      } else if (node instanceof FrameNode frame) {
        hasFrames = true;
        locals = new ArrayList<>(frame.type == Opcodes.F_FULL ? frame.local : locals);
        if (frame.type == Opcodes.F_APPEND) {
          locals.addAll(frame.local);
        } else if (frame.type == Opcodes.F_CHOP) {
          locals.subList(locals.size() - frame.local.size(), locals.size()).clear();
        }
        frame.type = Opcodes.F_FULL;
        frame.local = new ArrayList<>(locals);
        frame.stack = frame.stack == null ? new ArrayList<>() : frame.stack;
      }
    }
    return hasFrames || !hasJumps;
  }

  void insertAfterEntry(Code code) {
    method.instructions.insert(entry, code.list);
  }

  /** The parameters, with a value on the stack. It needs no frames. */
  State atEntry(Object value) {
    return new State(analyserAtEntry().state().locals(), List.of(value));
  }

  /** Adds a local that the code sets on entry, and returns its slot. */
  int addLocal(Object type, Code value) {
    int slot = method.maxLocals;
    method.maxLocals += slotsOf(type);
    target.prepend(value.add(new VarInsnNode(opcodeFor(type, Opcodes.ISTORE), slot)));
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (present && node instanceof FrameNode frame) {
        padTo(frame.local, slot);
        frame.local.add(type);
      }
    }
    added.add(type);
    return slot;
  }

  /** Adds a local that starts as zero or null. */
  int addLocal(Object type) {
    int load = opcodeFor(type, Opcodes.ILOAD);
    int zero =
        switch (load) {
          case Opcodes.ILOAD -> Opcodes.ICONST_0;
          case Opcodes.LLOAD -> Opcodes.LCONST_0;
          case Opcodes.FLOAD -> Opcodes.FCONST_0;
          case Opcodes.DLOAD -> Opcodes.DCONST_0;
          default -> Opcodes.ACONST_NULL;
        };
    return addLocal(type, new Code().op(zero));
  }

  /** A label and its frame, for a place where only the added locals and these are live. */
  Code at(LabelNode label, List<Object> originalLocals, Object... stack) {
    List<Object> locals = new ArrayList<>(originalLocals);
    padTo(locals, firstAdded);
    locals.addAll(added);
    return at(label, new State(locals, List.of(stack)));
  }

  Code at(LabelNode label, @Nullable State state) {
    Code code = new Code().add(label);
    if (state != null && present) {
      Object[] locals = state.locals().toArray();
      Object[] stack = state.stack().toArray();
      code.add(new FrameNode(Opcodes.F_FULL, locals.length, locals, stack.length, stack));
    }
    return code;
  }

  /** Null if the method has no frames. */
  @Nullable State before(AbstractInsnNode instruction) {
    if (!present) {
      return null;
    }
    AbstractInsnNode start = instruction;
    while (start.getPrevious() != null && !(start instanceof FrameNode)) {
      start = start.getPrevious();
    }
    Analyser analyser = analyserAtEntry();
    for (AbstractInsnNode node = start; node != instruction; node = node.getNext()) {
      analyser.step(node);
    }
    return analyser.locals == null ? null : analyser.state();
  }

  private Analyser analyserAtEntry() {
    return new Analyser(target);
  }

  private static void padTo(List<Object> locals, int slots) {
    int used = 0;
    for (Object type : locals) {
      used += slotsOf(type);
    }
    for (; used < slots; used++) {
      locals.add(Opcodes.TOP);
    }
  }

  static int slotsOf(Object type) {
    return type.equals(Opcodes.LONG) || type.equals(Opcodes.DOUBLE) ? 2 : 1;
  }

  /** Adapts {@code ILOAD} or {@code ISTORE} to a type. */
  static int opcodeFor(Object type, int forInt) {
    int kind = List.of(Opcodes.INTEGER, Opcodes.LONG, Opcodes.FLOAT, Opcodes.DOUBLE).indexOf(type);
    return forInt + (kind < 0 ? Opcodes.ALOAD - Opcodes.ILOAD : kind);
  }

  /** Follows the types along a straight run of instructions. */
  private static final class Analyser extends AnalyzerAdapter {
    private final InsnList instructions;

    /** The names of objects that have been allocated and not yet constructed. */
    private final List<LabelNode> allocations = new ArrayList<>();

    Analyser(Target target) {
      super(
          Opcodes.ASM9,
          target.owner.name,
          target.method.access,
          target.method.name,
          target.method.desc,
          null);
      instructions = target.method.instructions;
    }

    void step(AbstractInsnNode node) {
      if (node instanceof FrameNode frame) {
        Object[] local = withLabels(frame.local);
        Object[] values = withLabels(frame.stack);
        visitFrame(Opcodes.F_NEW, local.length, local, values.length, values);
      } else if (node.getOpcode() == Opcodes.NEW) {
        LabelNode name = new LabelNode();
        instructions.insertBefore(node, name);
        allocations.add(name);
        name.accept(this);
        node.accept(this);
      } else if (node.getOpcode() >= 0) {
        node.accept(this);
      }
    }

    private Object[] withLabels(List<Object> types) {
      Object[] converted = types.toArray();
      for (int i = 0; i < converted.length; i++) {
        if (converted[i] instanceof LabelNode name) {
          allocations.add(name);
          converted[i] = name.getLabel();
          uninitializedTypes.put(
              converted[i], ((TypeInsnNode) Cursor.firstInstructionFrom(name)).desc);
        }
      }
      return converted;
    }

    State state() {
      return new State(asFrameTypes(locals), asFrameTypes(stack));
    }

    private List<Object> asFrameTypes(List<Object> slots) {
      List<Object> types = new ArrayList<>();
      for (int slot = 0; slot < slots.size(); slot += slotsOf(slots.get(slot))) {
        Object type = slots.get(slot);
        for (LabelNode name : allocations) {
          type = name.getLabel().equals(type) ? name : type;
        }
        types.add(type);
      }
      return types;
    }
  }
}
