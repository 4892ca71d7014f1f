package io.jspex.internal.agent.rewrite;

import io.jspex.internal.agent.rewrite.Constructions.Role;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.interpret.Branch;
import io.jspex.internal.runtime.interpret.Bytecode;
import io.jspex.internal.runtime.interpret.Constant;
import io.jspex.internal.runtime.interpret.Lambda;
import io.jspex.internal.runtime.interpret.Reference;
import io.jspex.internal.runtime.interpret.Switch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Copies a method's instructions for the interpreter, before any hook is put among them. */
final class Decoder {
  private static final String LAMBDAS = "java/lang/invoke/LambdaMetafactory";

  /** By the operand of {@code newarray}, less four. */
  private static final List<String> PRIMITIVE_ARRAYS =
      List.of("[Z", "[C", "[F", "[D", "[B", "[S", "[I", "[J");

  private final Target target;
  private final Joins joins;
  private final Bytecode code;
  private final List<Reference.Field> earlyStores = new ArrayList<>();

  private Decoder(Target target, Joins joins, Bytecode code) {
    this.target = target;
    this.joins = joins;
    this.code = code;
  }

  static MethodBody.Outline outline(AbstractInsnNode[] nodes, Joins joins) {
    int count = joins.instructions();
    MethodBody.Outline outline =
        new MethodBody.Outline(new byte[count], new int[count], new boolean[count]);
    for (int i = 0; i < nodes.length; i++) {
      int place = joins.placeOf(i);
      if (joins.isJoin(i) && place < count) {
        outline.joins()[place] = true;
      } else if (nodes[i].getOpcode() >= 0) {
        outline.opcodes()[place] = (byte) nodes[i].getOpcode();
        outline.targets()[place] = nodes[i] instanceof JumpInsnNode ? joins.targetOf(i) : -1;
      }
    }
    return outline;
  }

  static Bytecode decode(Original original, MethodBody.Outline outline, boolean isFenced) {
    Target target = original.target();
    MethodNode method = target.method;
    Bytecode code =
        new Bytecode(
            target.entry(), original.body(), outline, method.maxLocals, method.maxStack, isFenced);
    target.code.add(code);
    Decoder decoder = new Decoder(target, original.joins(), code);
    AbstractInsnNode[] nodes = original.nodes();
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i].getOpcode() >= 0) {
        int place = original.joins().placeOf(i);
        code.operands[place] = operandOf(nodes[i]);
        code.details[place] = decoder.detailOf(nodes[i], place, original.roles()[i]);
      }
    }
    return code;
  }

  /** The line of each instruction; zero where the class file has none. */
  static int[] lines(Original original) {
    int[] lines = new int[original.joins().instructions()];
    AbstractInsnNode[] nodes = original.nodes();
    int line = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] instanceof LineNumberNode number) {
        line = number.line;
      } else if (nodes[i].getOpcode() >= 0) {
        lines[original.joins().placeOf(i)] = line;
      }
    }
    return lines;
  }

  private static int operandOf(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (node instanceof VarInsnNode local) {
      return local.var;
    } else if (node instanceof IincInsnNode increment) {
      return increment.incr << 16 | increment.var;
    } else if (node instanceof MultiANewArrayInsnNode nested) {
      return nested.dims;
    } else if (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY) {
      return 1;
    } else if (node instanceof IntInsnNode constant) {
      return constant.operand;
    } else if (node instanceof LdcInsnNode ldc) {
      return ldc.cst instanceof Float number
          ? Float.floatToRawIntBits(number)
          : ldc.cst instanceof Integer number ? number : 0;
    } else if (opcode >= Opcodes.FCONST_0 && opcode <= Opcodes.FCONST_2) {
      return Float.floatToRawIntBits(opcode - Opcodes.FCONST_0);
    }
    return opcode <= Opcodes.ICONST_5 ? opcode - Opcodes.ICONST_0 : 0;
  }

  private @Nullable Object detailOf(AbstractInsnNode node, int place, @Nullable Role role) {
    int opcode = node.getOpcode();
    if (node instanceof FieldInsnNode access) {
      boolean early = role == Role.EARLY_STORE;
      Reference.Field field =
          new Reference.Field(target.record, access.owner, access.name, access.desc, early);
      if (early) {
        earlyStores.add(field);
      }
      return field;
    } else if (node instanceof MethodInsnNode named) {
      Reference.Call call = call(target, opcode, named.owner, named.name, named.desc);
      if (role == Role.INITIALISES_THIS && !earlyStores.isEmpty()) {
        call.earlyStores = earlyStores.toArray(new Reference.Field[0]);
      }
      return call;
    } else if (node instanceof JumpInsnNode jump && ProbeWeaver.isConditional(jump)) {
      return registered(target, new Branch(target.position(0, 0), code, place));
    } else if (node instanceof InvokeDynamicInsnNode call) {
      return lambdaOf(target, call);
    } else if (node instanceof LdcInsnNode ldc) {
      return constant(ldc.cst);
    } else if (opcode == Opcodes.LCONST_0 || opcode == Opcodes.LCONST_1) {
      return constant((long) opcode - Opcodes.LCONST_0);
    } else if (opcode == Opcodes.DCONST_0 || opcode == Opcodes.DCONST_1) {
      return constant((double) opcode - Opcodes.DCONST_0);
    } else if (node instanceof TableSwitchInsnNode table) {
      int[] keys = new int[table.labels.size()];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = table.min + i;
      }
      return switchOf(keys, table.labels, table.dflt);
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      int[] keys = new int[lookup.keys.size()];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = lookup.keys.get(i);
      }
      return switchOf(keys, lookup.labels, lookup.dflt);
    }
    String type = typeOf(node);
    return type == null ? null : new Reference(target.record, type);
  }

  private static @Nullable String typeOf(AbstractInsnNode node) {
    if (node instanceof TypeInsnNode type) {
      return node.getOpcode() == Opcodes.ANEWARRAY
          ? "[".concat(Type.getObjectType(type.desc).getDescriptor())
          : type.desc;
    } else if (node instanceof MultiANewArrayInsnNode nested) {
      return nested.desc;
    }
    return node.getOpcode() == Opcodes.NEWARRAY
        ? PRIMITIVE_ARRAYS.get(((IntInsnNode) node).operand - Opcodes.T_BOOLEAN)
        : null;
  }

  private @Nullable Object constant(Object value) {
    if (value instanceof Long number) {
      return new long[] {number};
    } else if (value instanceof Double number) {
      return new long[] {Double.doubleToRawLongBits(number)};
    }
    return value instanceof Number ? null : registered(target, new Constant(target.position(0, 0)));
  }

  private Switch switchOf(int[] keys, List<LabelNode> cases, LabelNode otherwise) {
    InsnList list = target.method.instructions;
    int[] places = new int[keys.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = joins.placeOf(list.indexOf(cases.get(i)));
    }
    return new Switch(keys, places, joins.placeOf(list.indexOf(otherwise)));
  }

  private static <S extends Site> S registered(Target target, S site) {
    target.code.add(site);
    return site;
  }

  private static Reference.Call call(
      Target target, int opcode, String owner, String name, String descriptor) {
    int sizes = Type.getArgumentsAndReturnSizes(descriptor);
    int arguments = (sizes >> 2) - (opcode == Opcodes.INVOKESTATIC ? 1 : 0);
    return new Reference.Call(target.record, opcode, owner, name, descriptor, arguments, sizes & 3);
  }

  /** Null for any other call site, and for a lambda whose class boxes, widens or constructs. */
  static @Nullable Lambda lambdaOf(Target target, InvokeDynamicInsnNode site) {
    if (!site.bsm.getOwner().equals(LAMBDAS)
        || site.bsmArgs.length < 2
        || !(site.bsmArgs[0] instanceof Type declared)
        || !(site.bsmArgs[1] instanceof Handle body)) {
      return null;
    }
    int opcode =
        switch (body.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKESPECIAL -> Opcodes.INVOKESPECIAL;
          case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
          case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
          default -> Opcodes.NOP;
        };
    Type[] captured = Type.getArgumentTypes(site.desc);
    String given = sortsOf(captured).concat(sortsOf(declared.getArgumentTypes()));
    String taken = sortsOf(Type.getArgumentTypes(body.getDesc()));
    String result = sortsOf(declared.getReturnType());
    if (opcode == Opcodes.NOP
        || !given.equals(opcode == Opcodes.INVOKESTATIC ? taken : "L".concat(taken))
        || !(result.equals("V") || result.equals(sortsOf(Type.getReturnType(body.getDesc()))))) {
      return null;
    }
    String[] descriptors = new String[captured.length];
    for (int i = 0; i < captured.length; i++) {
      descriptors[i] = captured[i].getDescriptor();
    }
    Reference.Call call = call(target, opcode, body.getOwner(), body.getName(), body.getDesc());
    return registered(
        target,
        new Lambda(target.position(0, 0), site.name, declared.getDescriptor(), call, descriptors));
  }

  private static String sortsOf(Type... types) {
    StringBuilder sorts = new StringBuilder();
    for (Type type : types) {
      sorts.append(Code.isReference(type) ? "L" : type.getDescriptor());
    }
    return sorts.toString();
  }
}
