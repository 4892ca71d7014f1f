package io.jspex.internal.agent.rewrite;

import io.jspex.internal.agent.rewrite.Constructions.Role;
import io.jspex.internal.hwmodel.branch.BranchPredictor;
import io.jspex.internal.hwmodel.settings.ValueDetail;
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
import org.objectweb.asm.tree.IincInsnNode;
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
  private static final List<String> LOCAL_PROBES = List.of("(II)V", "(JI)V", "(FI)V", "(DI)V");
  private static final int NOWHERE = -1;

  private final Target target;
  private final Cursor cursor;
  private final Blocks blocks;
  private final boolean withValues;
  private final ValueDetail detail;
  private final MethodBody body;

  /** The class of the probes that take an object. */
  private final String objectProbes;

  private final List<FieldInsnNode> earlyStores = new ArrayList<>();

  /** The place of the instruction being woven, and what made the top of its stack. */
  private int place = NOWHERE;

  private int producer = Probe.NO_PRODUCER;

  /**
   * What the probes of one observation are like.
   *
   * @param hashes whether they give their objects identity hashes
   */
  record Options(int firstProbe, boolean withValues, ValueDetail detail, boolean hashes) {}

  private ProbeWeaver(Target target, MethodBody body, Options options) {
    this.target = target;
    this.body = body;
    withValues = options.withValues();
    detail = options.detail();
    objectProbes = options.hashes() ? Code.HASHING_PROBES : Code.PROBES;
    cursor = new Cursor(target);
    blocks = new Blocks(cursor, body, options.firstProbe());
  }

  /** The locals are null unless their stores are to be probed too. */
  static void weave(Original original, Options options, @Nullable MethodLocals locals) {
    int[] producers = options.detail().registers() ? Producers.of(original) : null;
    new ProbeWeaver(original.target(), original.body(), options)
        .weave(original.nodes(), original.roles(), original.joins(), locals, producers);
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

  private void weave(
      AbstractInsnNode[] original,
      @Nullable Role[] roles,
      Joins joins,
      @Nullable MethodLocals locals,
      int @Nullable [] producers) {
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
        place = joins.placeOf(i);
        producer = producers == null ? Probe.NO_PRODUCER : producers[i];
        if (locals != null && locals.isProbedStore(i)) {
          local(node);
        } else {
          instruction(node, roles[i]);
        }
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

  /** A probe of the instruction being woven. */
  private Probe probe(int kind, boolean write) {
    Probe probe = blocks.probe(kind);
    probe.write = write;
    if (detail.operands() && place != NOWHERE) {
      probe.code = body;
      probe.place = place;
      probe.producer = write ? producer : Probe.NO_PRODUCER;
    }
    return probe;
  }

  private void local(AbstractInsnNode store) {
    int opcode = store.getOpcode();
    int id =
        blocks.idOf(probe(opcode == Opcodes.ASTORE ? Probe.LOCAL_REFERENCE : Probe.LOCAL, false));
    if (store instanceof IincInsnNode increment) {
      cursor.after(
          store, new Code().local(Opcodes.ILOAD, increment.var).push(id).probe("local", "(II)V"));
    } else if (opcode == Opcodes.ASTORE) {
      cursor.before(
          store, new Code().op(Opcodes.DUP).push(id).call(objectProbes, "object", OBJECT_PROBE));
    } else {
      boolean wide = opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE;
      Code code = new Code().op(wide ? Opcodes.DUP2 : Opcodes.DUP).push(id);
      cursor.before(store, code.probe("local", LOCAL_PROBES.get(opcode - Opcodes.ISTORE)));
    }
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
    Probe probe = probe(isStatic ? Probe.STATIC_FIELD : Probe.FIELD, write);
    probe.bytes = ValueType.ofDescriptor(access.desc).bytes;
    probe.className = access.owner;
    probe.fieldName = access.name;
    probe.fieldDescriptor = access.desc;
    return code.push(blocks.idOf(probe)).call(objectProbes, "object", OBJECT_PROBE);
  }

  private void element(AbstractInsnNode access) {
    boolean write = access.getOpcode() >= Opcodes.IASTORE;
    Type element = Accesses.elementType(access.getOpcode());
    Probe probe = probe(Probe.ELEMENT, write);
    probe.bytes = ValueType.ofDescriptor(element.getDescriptor()).bytes;
    Code code = Accesses.copyArrayAndIndex(access.getOpcode()).push(blocks.idOf(probe));
    insert(access, code.call(objectProbes, "element", "(" + Code.OBJECT + "II)V"), write, element);
  }

  /** The value is on top of the stack before a store, and after a load. */
  private void insert(AbstractInsnNode access, Code probe, boolean write, Type type) {
    cursor.before(access, probe);
    if (withValues) {
      Code value = passValue(new Code().op(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP), type);
      if (write) {
        cursor.before(access, value);
      } else {
        cursor.after(access, value);
      }
    }
  }

  private Code passValue(Code code, Type type) {
    boolean reference = Code.isReference(type);
    String parameter =
        type.getSort() < Type.INT ? "I" : reference ? Code.OBJECT : type.getDescriptor();
    return code.call(reference ? objectProbes : Code.PROBES, "value", "(" + parameter + ")V");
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
    Probe probe = probe(kind, false);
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
      cursor.after(call, probeEarlyStores());
    }
  }

  /** They are reported once the object may be used, and as no instruction's. */
  private Code probeEarlyStores() {
    Code code = new Code();
    place = NOWHERE;
    for (FieldInsnNode store : earlyStores) {
      probeField(store, code.load(SELF, 0), true);
      if (detail.operands()) {
        code.load(SELF, 0)
            .add(new FieldInsnNode(Opcodes.GETFIELD, store.owner, store.name, store.desc));
        passValue(code, Type.getType(store.desc));
      }
    }
    return code;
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
      Probe probe = probe(Probe.INTRINSIC, false);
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
