package io.jspex.internal.runtime.code;

import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/** One hooked instruction. */
public class Site {
  public final ClassRecord owner;
  public final String method;

  /** Zero where the class file has no line numbers. */
  public final int line;

  /** The instructions since the previous hook, this one included. */
  public final int instructions;

  int id;

  /** Where a site lies, and what runs before it. */
  public record Position(ClassRecord owner, String method, int line, int instructions) {}

  public Site(Position position) {
    owner = position.owner();
    method = position.method();
    line = position.line();
    instructions = position.instructions();
  }

  public final int id() {
    return id;
  }

  /** As {@code File.java:LINE}. */
  public final String sourceLine() {
    return owner.sourceFile() + ":" + line;
  }

  /** A load or store of an array element, or the allocation of an array. */
  public static final class Array extends Site {
    public final ValueType type;
    public final boolean write;

    public Array(Position position, ValueType type, boolean write) {
      super(position);
      this.type = type;
      this.write = write;
    }
  }

  /** An instruction that names a member of a class, which is looked up when first reached. */
  public static class Member extends Site {
    public final String className;
    public final String name;
    public final String descriptor;

    /** Whether the instruction initialises the member's class. */
    public final boolean initialises;

    boolean linked;
    boolean opaque;
    boolean declaredByThread;

    /** The class to initialise first, until that is known to have happened. */
    @Nullable Class<?> uninitialised;

    /** A {@code new} has an empty name and descriptor. */
    public Member(
        Position position, String className, String name, String descriptor, boolean initialises) {
      super(position);
      this.className = className;
      this.name = name;
      this.descriptor = descriptor;
      this.initialises = initialises;
    }
  }

  /** A load or store of a field; a static one initialises its class. */
  public static final class Field extends Member {
    public final boolean write;

    /** Null until linked, and if the field cannot be found. */
    public @Nullable FieldSlot slot;

    public Field(
        Position position,
        String className,
        String name,
        String descriptor,
        boolean isStatic,
        boolean write) {
      super(position, className, name, descriptor, isStatic);
      this.write = write;
    }
  }

  /** A call whose accesses are described here, because the JIT may replace the callee. */
  public static final class Described extends Site {
    public final Intrinsic intrinsic;

    /** For a call to {@code Unsafe}, what it accesses. */
    public final ValueType type;

    /** For {@code super.clone()}, the class where the search for the method starts. */
    public final @Nullable String superclass;

    /** Whether the access is volatile or atomic. */
    public final boolean synchronises;

    @Nullable Boolean superReachesObjectClone;

    public Described(
        Position position,
        Intrinsic intrinsic,
        ValueType type,
        @Nullable String superclass,
        boolean synchronises) {
      super(position);
      this.synchronises = synchronises;
      this.intrinsic = intrinsic;
      this.type = type;
      this.superclass = superclass;
    }
  }

  /** Where a monitor is entered or left, or a lock that may be elided is taken. */
  public static final class Lock extends Site {
    /** Of the method. */
    public final Treatment treatment;

    public final boolean isMonitor;
    public final boolean elided;

    /** Whether its transactions are counted at the application's latest call instead. */
    public final boolean countsAtCaller;

    public Lock(Position position, Treatment treatment, boolean isMonitor, boolean elided) {
      super(position);
      this.treatment = treatment;
      this.isMonitor = isMonitor;
      this.elided = elided;
      countsAtCaller = owner.name().equals(ClassRecord.TRANSACTIONS);
    }
  }

  /** The prologue of a task method. */
  public static final class Task extends Site {
    public final boolean hinted;
    public final int argumentWords;

    public Task(Position position, boolean hinted, int argumentWords) {
      super(position);
      this.hinted = hinted;
      this.argumentWords = argumentWords;
    }
  }

  /** The allocation of an array of arrays, all made by one instruction. */
  public static final class Nested extends Site {
    public Nested(Position position) {
      super(position);
    }
  }
}
