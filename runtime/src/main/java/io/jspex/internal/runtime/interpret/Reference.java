package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.heap.FieldSlot;
import org.jspecify.annotations.Nullable;

/** What an instruction names, and what that was found to be. Threads may race to find it. */
public sealed class Reference {
  /** The class whose code has the instruction. */
  final ClassRecord user;

  /** An internal name, or an array's descriptor. */
  final String className;

  @Nullable Class<?> type;

  /** Whether the class that the instruction would initialise is known to have been. */
  boolean initialised;

  public Reference(ClassRecord user, String className) {
    this.user = user;
    this.className = className;
  }

  /** A field. */
  public static final class Field extends Reference {
    final String name;
    final String descriptor;

    /** The descriptor's first letter. */
    final char sort;

    /** Whether this is a store to {@code this} before the superclass's constructor has run. */
    final boolean early;

    @Nullable FieldSlot slot;

    public Field(
        ClassRecord user, String className, String name, String descriptor, boolean early) {
      super(user, className);
      this.name = name;
      this.descriptor = descriptor;
      this.early = early;
      sort = descriptor.charAt(0);
    }
  }

  /** A method. */
  public static final class Call extends Reference {
    public static final int CONSTRUCTS_NOTHING = Integer.MIN_VALUE;

    final int opcode;
    final String name;
    final String descriptor;

    /** The receiver included. */
    final int argumentSlots;

    final int resultSlots;
    final int pure;

    /** For a constructor, where its object came from, as in {@link Bytecode#unseen}. */
    public int constructs = CONSTRUCTS_NOTHING;

    /**
     * Rewritten code reports these when this call returns, since it cannot name the object before.
     */
    public Field @Nullable [] earlyStores;

    @Nullable Callee callees;
    @Nullable Builtin builtin;

    public Call(
        ClassRecord user,
        int opcode,
        String className,
        String name,
        String descriptor,
        int argumentSlots,
        int resultSlots) {
      super(user, className);
      this.opcode = opcode;
      this.name = name;
      this.descriptor = descriptor;
      this.argumentSlots = argumentSlots;
      this.resultSlots = resultSlots;
      pure = PureCalls.find(className, name, descriptor);
    }

    boolean isPure() {
      return pure != PureCalls.NONE;
    }

    boolean isDispatched() {
      return opcode == Opcode.INVOKEVIRTUAL || opcode == Opcode.INVOKEINTERFACE;
    }
  }
}
