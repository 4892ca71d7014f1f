package io.jspex.internal.runtime.observe;

import io.jspex.internal.runtime.code.MethodBody;
import org.jspecify.annotations.Nullable;

/** Instructions of one source line that always execute together. */
public final class Run {
  // How a run ends, where that matters.
  public static final int CALL = 1;
  public static final int RETURN = 2;
  public static final int BRANCH = 3;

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

  final MethodBody code;

  public Run(MethodBody code, int line, int first) {
    this.code = code;
    this.line = line;
    this.first = first;
  }
}
