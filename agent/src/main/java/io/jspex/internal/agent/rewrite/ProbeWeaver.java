package io.jspex.internal.agent.rewrite;

import io.jspex.internal.agent.rewrite.Constructions.Role;
import io.jspex.internal.hwmodel.branch.BranchPredictor;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.Intrinsic;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.heap.ValueType;
import io.jspex.internal.runtime.observe.Probe;
import io.jspex.internal.runtime.observe.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Weaves observe mode's probes into a method. The original instructions all stay in place. */
final class ProbeWeaver {
  private static final String OBJECT_PROBE = "(" + Code.OBJECT + "I)V";
  private static final Type SELF = Type.getType(Code.OBJECT);

  private final Target target;
  private final Cursor cursor;
  private final Blocks blocks;
  private final boolean withValues;

  /** The class of the probes that take an object. */
  private final String objectProbes;

  private final List<FieldInsnNode> earlyStores = new ArrayList<>();

  /**
   * What the probes of one observation are like.
   *
   * @param hashes whether they give their objects identity hashes
   */
  record Options(int firstProbe, boolean withValues, boolean hashes) {}

  private ProbeWeaver(Target target, MethodBody body, Options options) {
    this.target = target;
    withValues = options.withValues();
    objectProbes = options.hashes() ? Code.HASHING_PROBES : Code.PROBES;
    cursor = new Cursor(target);
    blocks = new Blocks(cursor, body, options.firstProbe());
  }

  static void weave(Original original, Options options) {
    new ProbeWeaver(original.target(), original.body(), options)
        .weave(original.nodes(), original.roles(), original.joins());
  }

  /** In plumbing that is otherwise left alone, probes the calls that reach memory. */
  static void unsafeOnly(Target target, Options options) {
    AbstractInsnNode[] original = target.method.instructions.toArray();
    MethodBody body = new MethodBody(target.record, target.method.name, target.method.desc);
    ProbeWeaver weaver = new ProbeWeaver(target, body, options);
    for (AbstractInsnNode node : original) {
      if (node instanceof LineNumberNode number) {
        weaver.blocks.enterLine(number.line);
      } else if (node instanceof MethodInsnNode call && call.owner.equals(Policy.UNSAFE)) {
        weaver.describe(call);
      }
    }
  }

  private void weave(AbstractInsnNode[] original, @Nullable Role[] roles, Joins joins) {
    if (target.record.isApplication()) {
      blocks.enterMethod();
    }
    for (int i = 0; i < original.length; i++) {
      AbstractInsnNode node = original[i];
      if (node instanceof LineNumberNode number) {
        blocks.enterLine(number.line);
      } else if (joins.isJoin(i)) {
        blocks.end(node, 0);
        if (joins.isHandler(i)) {
          blocks.enterHandler();
        }
      } else if (node instanceof JumpInsnNode jump && isConditional(jump)) {
        blocks.countInstruction();
        branch(jump, joins.targetOf(i));
      } else if (node.getOpcode() >= 0) {
        blocks.countInstruction();
        instruction(node, roles[i]);
      }
    }
  }

  static boolean isConditional(JumpInsnNode jump) {
    return jump.getOpcode() != Opcodes.GOTO && jump.getOpcode() != Opcodes.JSR;
  }

  private void instruction(AbstractInsnNode node, @Nullable Role role) {
    int opcode = node.getOpcode();
    if (role == Role.DEAD) {
      return;
    }
    if (role == Role.EARLY_STORE) {
      earlyStores.add((FieldInsnNode) node);
    } else if (node instanceof FieldInsnNode field) {
      field(field);
    } else if (Accesses.isElement(opcode)) {
      element(node);
    } else if (node instanceof MethodInsnNode call) {
      call(call, role);
    } else if (opcode == Opcodes.INVOKEDYNAMIC) {
      blocks.end(node, Run.CALL);

    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      blocks.end(node, Run.RETURN);
    } else if (MethodWeaver.leavesBlock(node) || opcode == Opcodes.MONITORENTER) {
      // The JIT refuses a method with a call between monitorenter and the range of its handler.
      blocks.end(node, 0);
    } else {
      allocation(node);
    }
  }

  private void branch(JumpInsnNode jump, int place) {
    Run run = Objects.requireNonNull(blocks.end(jump, Run.BRANCH));
    run.branchTarget = place;
    int opcode = jump.getOpcode();
    boolean inequality =
        opcode == Opcodes.IFNE
            || opcode == Opcodes.IF_ICMPNE
            || opcode == Opcodes.IF_ACMPNE
            || opcode == Opcodes.IFNONNULL;
    run.branchTraits =
        (run.branchTarget < run.first + run.count ? BranchPredictor.BACKWARD : 0)
            | (inequality ? BranchPredictor.TESTS_INEQUALITY : 0);
  }

  private void field(FieldInsnNode access) {
    int opcode = access.getOpcode();
    Code code = Accesses.copyObject(access);
    if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
      code.add(new LdcInsnNode(Type.getObjectType(access.owner)));
      target.allowClassConstants();
    }
    boolean write = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
    insert(access, probeField(access, code, write), write, Type.getType(access.desc));
  }

  private Code probeField(FieldInsnNode access, Code code, boolean write) {
    boolean isStatic =
        access.getOpcode() == Opcodes.GETSTATIC || access.getOpcode() == Opcodes.PUTSTATIC;
    Probe probe = blocks.probe(isStatic ? Probe.STATIC_FIELD : Probe.FIELD);
    probe.write = write;
    probe.bytes = ValueType.ofDescriptor(access.desc).bytes;
    probe.className = access.owner;
    probe.fieldName = access.name;
    probe.fieldDescriptor = access.desc;
    return code.push(blocks.idOf(probe)).call(objectProbes, "object", OBJECT_PROBE);
  }

  private void element(AbstractInsnNode access) {
    boolean write = access.getOpcode() >= Opcodes.IASTORE;
    Type element = Accesses.elementType(access.getOpcode());
    Probe probe = blocks.probe(Probe.ELEMENT);
    probe.write = write;
    probe.bytes = ValueType.ofDescriptor(element.getDescriptor()).bytes;
    Code code = Accesses.copyArrayAndIndex(access.getOpcode()).push(blocks.idOf(probe));
    insert(access, code.call(objectProbes, "element", "(" + Code.OBJECT + "II)V"), write, element);
  }

  /** The value is on top of the stack before a store, and after a load. */
  private void insert(AbstractInsnNode access, Code probe, boolean write, Type type) {
    cursor.before(access, probe);
    if (withValues) {
      String parameter =
          type.getSort() < Type.INT
              ? "I"
              : Code.isReference(type) ? Code.OBJECT : type.getDescriptor();
      Code value = new Code().op(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
      value.call(
          Code.isReference(type) ? objectProbes : Code.PROBES, "value", "(" + parameter + ")V");
      if (write) {
        cursor.before(access, value);
      } else {
        cursor.after(access, value);
      }
    }
  }

  private void allocation(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (opcode == Opcodes.NEW) {
      Probe probe = blocks.probe(Probe.NEW);
      probe.className = ((TypeInsnNode) node).desc;
      cursor.before(node, new Code().push(blocks.idOf(probe)).probe("block", "(I)V"));
    } else if (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY) {
      probeResult(node, Probe.NEW_ARRAY);
    } else if (node instanceof MultiANewArrayInsnNode nested) {
      probeResult(node, Probe.NEW_ARRAY).dimensions = nested.dims;
    }
  }

  private Probe probeResult(AbstractInsnNode node, int kind) {
    Probe probe = blocks.probe(kind);
    String hook = kind == Probe.CONSTRUCTED ? "object" : "result";
    cursor.after(
        node,
        new Code().op(Opcodes.DUP).push(blocks.idOf(probe)).call(objectProbes, hook, OBJECT_PROBE));
    return probe;
  }

  private void call(MethodInsnNode call, @Nullable Role role) {
    if (describe(call)
        || (role != Role.COMPLETES_TOP && earlyStores.isEmpty() && isObjectInit(call))) {
      return;
    }
    blocks.end(call, Run.CALL);
    if (role == Role.COMPLETES_TOP) {
      probeResult(call, Probe.CONSTRUCTED);
    } else if (role == Role.INITIALISES_THIS) {
      Code code = new Code();
      for (FieldInsnNode store : earlyStores) {
        probeField(store, code.load(SELF, 0), true);
      }
      cursor.after(call, code);
    }
  }

  /** It has no probes, so it need not end a block. */
  static boolean isObjectInit(MethodInsnNode call) {
    return call.name.equals("<init>") && call.owner.equals("java/lang/Object");
  }

  /** Returns false for an ordinary call. */
  private boolean describe(MethodInsnNode call) {
    Intrinsic intrinsic = Calls.intrinsicOf(call);
    if (intrinsic == null || intrinsic == Intrinsic.BOX || intrinsic == Intrinsic.CURRENT_THREAD) {
      return false;
    }
    Site.Described described = Calls.describedSite(target.position(0, 0), call, intrinsic);
    cursor.add(described);
    if (intrinsic.hooksArguments()) {
      Probe probe = blocks.probe(Probe.INTRINSIC);
      probe.described = described;
      cursor.before(call, passArguments(call, intrinsic, blocks.idOf(probe)));
    }
    if (intrinsic == Intrinsic.CLONE) {
      // The class may have a clone method of its own.
      blocks.end(call, Run.CALL);
    }
    if (intrinsic.hooksResult()) {
      probeResult(call, Probe.INTRINSIC_RESULT).described = described;
    }
    return true;
  }

  /** One record for each pair of a reference and an integer; the last has the probe's id. */
  private Code passArguments(MethodInsnNode call, Intrinsic intrinsic, int probe) {
    Code code = new Code();
    if (intrinsic == Intrinsic.CLONE) {
      return code.op(Opcodes.DUP).push(probe).call(objectProbes, "object", OBJECT_PROBE);
    }
    CallArguments arguments = new CallArguments(target, call, code);
    int records = Math.max(arguments.references(), arguments.integers());
    for (int i = 0; i < records; i++) {
      arguments.pushReference(i);
      arguments.pushInteger(i);
      code.push(i == records - 1 ? probe : JspexProbes.ARGUMENT);
      code.call(objectProbes, "argument", "(" + Code.OBJECT + "JI)V");
    }
    return arguments.restore();
  }
}
