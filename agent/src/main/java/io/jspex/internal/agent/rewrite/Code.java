package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.bridge.JspexHashingProbes;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.bridge.JspexTags;
import io.jspex.internal.runtime.bridge.JspexThreads;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A short sequence of instructions to be inserted. */
final class Code {
  static final String HOOKS = Type.getInternalName(JspexHooks.class);
  static final String THREADS = Type.getInternalName(JspexThreads.class);
  static final String PROBES = Type.getInternalName(JspexProbes.class);
  static final String HASHING_PROBES = Type.getInternalName(JspexHashingProbes.class);
  static final String TAGS = Type.getInternalName(JspexTags.class);
  static final String OBJECT = "Ljava/lang/Object;";

  /** The most that any inserted sequence adds to the operand stack: an intrinsic's description. */
  static final int EXTRA_STACK = 13;

  final InsnList list = new InsnList();

  Code op(int... opcodes) {
    for (int opcode : opcodes) {
      list.add(new InsnNode(opcode));
    }
    return this;
  }

  Code add(AbstractInsnNode instruction) {
    list.add(instruction);
    return this;
  }

  Code add(Code more) {
    list.add(more.list);
    return this;
  }

  Code local(int opcode, int slot) {
    return add(new VarInsnNode(opcode, slot));
  }

  Code push(int value) {
    if (value <= 5) {
      return op(Opcodes.ICONST_0 + value);
    } else if (value <= Short.MAX_VALUE) {
      return add(new IntInsnNode(value <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, value));
    }
    return add(new LdcInsnNode(value));
  }

  Code load(Type type, int local) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), local));
  }

  /** Loads an integer of any width as a {@code long}. */
  Code loadAsLong(Type type, int local) {
    load(type, local);
    return type.getSort() == Type.LONG ? this : op(Opcodes.I2L);
  }

  /** Pops values into locals from {@code firstLocal} on, and returns the local of each. */
  int[] spill(Type[] types, int firstLocal) {
    int[] locals = localsOf(types, firstLocal);
    for (int i = types.length - 1; i >= 0; i--) {
      add(new VarInsnNode(types[i].getOpcode(Opcodes.ISTORE), locals[i]));
    }
    return locals;
  }

  Code loadAll(Type[] types, int[] locals) {
    for (int i = 0; i < types.length; i++) {
      load(types[i], locals[i]);
    }
    return this;
  }

  Code hook(String name, String descriptor) {
    return call(HOOKS, name, descriptor);
  }

  Code tags(String name, String descriptor) {
    return call(TAGS, name, descriptor);
  }

  Code probe(String name, String descriptor) {
    return call(PROBES, name, descriptor);
  }

  Code call(String owner, String name, String descriptor) {
    return add(new MethodInsnNode(Opcodes.INVOKESTATIC, owner, name, descriptor, false));
  }

  /** Passes the object on top of the stack through a hook, which may swap it for another. */
  Code filter(String name, int site, String internalType) {
    push(site).hook(name, "(" + OBJECT + "I)" + OBJECT);
    return internalType.equals("java/lang/Object")
        ? this
        : add(new TypeInsnNode(Opcodes.CHECKCAST, internalType));
  }

  static int[] localsOf(Type[] types, int firstLocal) {
    int[] locals = new int[types.length];
    int next = firstLocal;
    for (int i = 0; i < types.length; i++) {
      locals[i] = next;
      next += types[i].getSize();
    }
    return locals;
  }

  static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }

  static boolean isInteger(Type type) {
    return !isReference(type) && type.getSort() != Type.FLOAT && type.getSort() != Type.DOUBLE;
  }
}
