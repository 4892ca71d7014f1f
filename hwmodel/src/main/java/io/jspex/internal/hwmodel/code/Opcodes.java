package io.jspex.internal.hwmodel.code;

import java.util.ArrayList;
import java.util.List;

/** The names and kinds of the JVM's opcodes (JVMS 17, chapter 7). */
public final class Opcodes {
  private static final int IFEQ = 153;
  private static final int IF_ACMPNE = 166;
  private static final int GOTO = 167;
  private static final int RETURN = 177;
  private static final int INVOKEVIRTUAL = 182;
  private static final int INVOKESPECIAL = 183;
  private static final int INVOKESTATIC = 184;
  private static final int INVOKEDYNAMIC = 186;
  private static final int ATHROW = 191;
  private static final int IFNULL = 198;
  private static final int IFNONNULL = 199;
  private static final int JSR_W = 201;

  private static final List<String> NAMES = names();

  private Opcodes() {}

  public static boolean exists(int opcode) {
    return opcode >= 0 && opcode <= JSR_W;
  }

  public static String name(int opcode) {
    return NAMES.get(opcode);
  }

  public static boolean isName(String name) {
    return NAMES.contains(name);
  }

  public static boolean isConditional(int opcode) {
    return (opcode >= IFEQ && opcode <= IF_ACMPNE) || opcode == IFNULL || opcode == IFNONNULL;
  }

  /** Whether it calls the same method every time. */
  public static boolean isDirectCall(int opcode) {
    return opcode == INVOKESPECIAL || opcode == INVOKESTATIC;
  }

  /** Branches, jumps, switches, returns, calls and throws. */
  static boolean endsBlock(int opcode) {
    return isConditional(opcode)
        || (opcode >= GOTO && opcode <= RETURN)
        || (opcode >= INVOKEVIRTUAL && opcode <= INVOKEDYNAMIC)
        || opcode == ATHROW
        || opcode > IFNONNULL;
  }

  private static List<String> names() {
    List<String> names = new ArrayList<>();
    add(names, "nop aconst_null iconst_m1 iconst_0 iconst_1 iconst_2 iconst_3 iconst_4 iconst_5");
    add(names, "lconst_0 lconst_1 fconst_0 fconst_1 fconst_2 dconst_0 dconst_1");
    add(names, "bipush sipush ldc ldc_w ldc2_w");
    for (String verb : List.of("load", "store")) {
      addTyped(names, "ilfda", verb);
      for (String type : List.of("i", "l", "f", "d", "a")) {
        for (int slot = 0; slot < 4; slot++) {
          names.add(type + verb + "_" + slot);
        }
      }
      addTyped(names, "ilfdabcs", "a" + verb);
    }
    add(names, "pop pop2 dup dup_x1 dup_x2 dup2 dup2_x1 dup2_x2 swap");
    for (String verb : List.of("add", "sub", "mul", "div", "rem", "neg")) {
      addTyped(names, "ilfd", verb);
    }
    for (String verb : List.of("shl", "shr", "ushr", "and", "or", "xor")) {
      addTyped(names, "il", verb);
    }
    add(names, "iinc i2l i2f i2d l2i l2f l2d f2i f2l f2d d2i d2l d2f i2b i2c i2s");
    add(names, "lcmp fcmpl fcmpg dcmpl dcmpg ifeq ifne iflt ifge ifgt ifle");
    add(names, "if_icmpeq if_icmpne if_icmplt if_icmpge if_icmpgt if_icmple if_acmpeq if_acmpne");
    add(names, "goto jsr ret tableswitch lookupswitch");
    addTyped(names, "ilfda", "return");
    add(names, "return getstatic putstatic getfield putfield");
    add(names, "invokevirtual invokespecial invokestatic invokeinterface invokedynamic");
    add(names, "new newarray anewarray arraylength athrow checkcast instanceof");
    add(names, "monitorenter monitorexit wide multianewarray ifnull ifnonnull goto_w jsr_w");
    return List.copyOf(names);
  }

  private static void add(List<String> names, String words) {
    names.addAll(List.of(words.split(" ", -1)));
  }

  private static void addTyped(List<String> names, String types, String verb) {
    for (int i = 0; i < types.length(); i++) {
      names.add(types.charAt(i) + verb);
    }
  }
}
