package io.jspex.internal.runtime.observe;

import io.jspex.internal.runtime.code.ClassRecord;
import org.jspecify.annotations.Nullable;

/** Instructions of one source line that always execute together. */
public final class Run {
  // How a run ends, where that matters.
  public static final int CALL = 1;
  public static final int RETURN = 2;
  public static final int BRANCH = 3;

  /** A method's bytecode, which gets its addresses when it first runs. */
  public static final class Code {
    final ClassRecord owner;
    final String method;
    final String descriptor;
    public int instructions;
    long address;

    public Code(ClassRecord owner, String method, String descriptor) {
      this.owner = owner;
      this.method = method;
      this.descriptor = descriptor;
    }
  }

  public final int line;

  /** The place of its first instruction among the method's. */
  public final int first;

  public int count;
  public int ending;
  public int branchTraits;

  /** For a branch, the place of the instruction that it goes to if taken. */
  public int branchTarget;

  public boolean entersMethod;
  public boolean entersHandler;
  public @Nullable Run next;

  final Code code;

  public Run(Code code, int line, int first) {
    this.code = code;
    this.line = line;
    this.first = first;
  }
}
