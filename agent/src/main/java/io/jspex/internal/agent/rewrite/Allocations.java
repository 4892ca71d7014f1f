package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.code.Treatment;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Hooks the making of objects and arrays in one method. */
final class Allocations {
  /** From {@code T_BOOLEAN} on (JVMS, newarray). */
  private static final String PRIMITIVE_DESCRIPTORS = "ZCFDBSIJ";

  private final Cursor cursor;
  private final Target target;
  private final Function<String, Treatment> jdkClasses;
  private final List<FieldInsnNode> earlyStores = new ArrayList<>();

  Allocations(Cursor cursor, Function<String, Treatment> jdkClasses) {
    this.jdkClasses = jdkClasses;
    this.cursor = cursor;
    target = cursor.target;
  }

  void instruction(AbstractInsnNode node) {
    if (node.getOpcode() == Opcodes.NEW) {
      String type = ((TypeInsnNode) node).desc;
      if (target.record.isApplication() && !type.startsWith("java/")) {
        int site = cursor.add(new Site.Member(cursor.take(), type, "", "", true));
        cursor.before(node, new Code().push(site).hook("link", "(I)V"));
      }
    } else if (node.getOpcode() == Opcodes.NEWARRAY) {
      int kind = ((IntInsnNode) node).operand - Opcodes.T_BOOLEAN;
      array(node, PRIMITIVE_DESCRIPTORS.substring(kind, kind + 1));
    } else if (node.getOpcode() == Opcodes.ANEWARRAY) {
      array(node, Type.getObjectType(((TypeInsnNode) node).desc).getDescriptor());
    } else if (node instanceof MultiANewArrayInsnNode nested) {
      created(node, new Site.Nested(cursor.take()), nested.desc);
    }
  }

  private void array(AbstractInsnNode node, String element) {
    ValueType type = ValueType.ofDescriptor(element);
    int site = cursor.add(new Site.Array(cursor.take(), type, false));
    cursor.before(node, new Code().op(Opcodes.DUP).push(site).hook("newArray", "(II)V"));
    created(node, new Site.Array(cursor.take(), type, false), "[" + element);
  }

  /** A store into {@code this} before {@code super(...)} is reported once that has returned. */
  void deferStore(FieldInsnNode store) {
    earlyStores.add(store);
  }

  void constructorCall(MethodInsnNode call, Constructions.@Nullable Role role) {
    if (role == Constructions.Role.COMPLETES_TOP) {
      created(call, new Site(cursor.take()), call.owner);
    } else if (role == Constructions.Role.INITIALISES_THIS) {
      Code code = new Code();
      Type self = Type.getType(Code.OBJECT);
      if (!Policy.constructorsHaveHooks(call.owner, jdkClasses.apply(call.owner))) {
        code.load(self, 0).push(cursor.add(new Site(cursor.take())));
        code.hook("constructing", "(" + Code.OBJECT + "I)V");
      }
      for (FieldInsnNode store : earlyStores) {
        Accesses.hookField(cursor, store, code.load(self, 0));
      }
      cursor.after(call, code);
    }
  }

  private void created(AbstractInsnNode node, Site site, String type) {
    String hook = target.record.isApplication() ? "createdByApplication" : "created";
    cursor.after(node, new Code().filter(hook, cursor.add(site), type));
  }
}
