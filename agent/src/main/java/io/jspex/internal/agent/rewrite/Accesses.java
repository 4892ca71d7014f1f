package io.jspex.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.heap.ValueType;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Hooks field and array accesses. Objects and indices are copied on the stack and never through a
 * local, which would change the message of a {@code NullPointerException}.
 */
final class Accesses {
  /** In the order of the opcodes. */
  private static final Type[] ELEMENT_TYPES =
      Type.getArgumentTypes("(IJFD" + Code.OBJECT + "BCS)V");

  private Accesses() {}

  static void field(Cursor cursor, FieldInsnNode access) {
    cursor.before(access, hookField(cursor, access, copyObject(access)));
  }

  /** Puts a copy of the access's object, if it has one, on top of the stack. */
  static Code copyObject(FieldInsnNode access) {
    Code code = new Code();
    if (access.getOpcode() == GETFIELD) {
      code.op(DUP);
    } else if (access.getOpcode() == PUTFIELD && Type.getType(access.desc).getSize() == 1) {
      code.op(DUP2, POP); // object value -> object value object
    } else if (access.getOpcode() == PUTFIELD) {
      code.op(DUP2_X1, POP2, DUP_X2); // the same, for a value of two slots
    }
    return code;
  }

  /** Completes code that has put the object, if there is one, on top of the stack. */
  static Code hookField(Cursor cursor, FieldInsnNode access, Code code) {
    int opcode = access.getOpcode();
    boolean isStatic = opcode == GETSTATIC || opcode == PUTSTATIC;
    boolean write = opcode == PUTFIELD || opcode == PUTSTATIC;
    code.push(
        cursor.add(
            new Site.Field(
                cursor.take(), access.owner, access.name, access.desc, isStatic, write)));
    return isStatic
        ? code.hook("staticField", "(I)V")
        : code.hook("field", "(" + Code.OBJECT + "I)V");
  }

  static boolean isElement(int opcode) {
    return (opcode >= IALOAD && opcode <= SALOAD) || (opcode >= IASTORE && opcode <= SASTORE);
  }

  static void element(Cursor cursor, AbstractInsnNode access) {
    int opcode = access.getOpcode();
    boolean write = opcode >= IASTORE;
    ValueType type = ValueType.ofDescriptor(elementType(opcode).getDescriptor());
    int site = cursor.add(new Site.Array(cursor.take(), type, write));
    if (opcode == AASTORE) {
      Code code = new Code();
      // The hook needs the value, to see whether the store is about to fail.
      Type[] value = {Type.getType(Code.OBJECT)};
      int[] local = code.spill(value, cursor.target.firstSpareLocal);
      cursor.target.useSpareLocals(1);
      code.op(DUP2).loadAll(value, local).push(site);
      code.hook("referenceElement", "(" + Code.OBJECT + "I" + Code.OBJECT + "I)V");
      cursor.before(access, code.loadAll(value, local));
      return;
    }
    Code code = copyArrayAndIndex(opcode).push(site);
    cursor.before(access, code.hook("element", "(" + Code.OBJECT + "II)V"));
  }

  static Type elementType(int opcode) {
    return ELEMENT_TYPES[opcode - (opcode >= IASTORE ? IASTORE : IALOAD)];
  }

  /** Puts copies of an element access's array and index on top of the stack. */
  static Code copyArrayAndIndex(int opcode) {
    if (opcode < IASTORE) {
      return new Code().op(DUP2);
    }
    // array index value -> array index value array index
    return elementType(opcode).getSize() == 2
        ? new Code().op(DUP2_X2, POP2, DUP2_X2)
        : new Code().op(DUP_X2, POP, DUP2_X1);
  }
}
