package io.jspex.internal.runtime.code;

import org.jspecify.annotations.Nullable;

/** An observed method, which gets its addresses when it first runs. */
public final class MethodBody {
  /**
   * For each instruction: its opcode; the place that it jumps to, or -1; and whether control can
   * arrive at it other than from above.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Outline(byte[] opcodes, int[] targets, boolean[] joins) {}

  public final ClassRecord owner;
  public final String name;
  public final String descriptor;
  public int instructions;

  /** Kept only where something will read it. */
  public @Nullable Outline outline;

  /** Part of the outline, if its locals are probed; see {@code MethodCode.locals}. */
  public int @Nullable [] locals;

  /** Whether the model has been given the outline. */
  public boolean isDescribed;

  volatile long address;

  public MethodBody(ClassRecord owner, String name, String descriptor) {
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
  }

  /** Zero until it has run. */
  public long address() {
    return address;
  }

  /** The same in every run, such as {@code java.lang.String.charAt(I)C}. */
  public String fullName() {
    return owner.javaName() + "." + name + descriptor;
  }

  /** The name of the branch at a place among the instructions. */
  public String branchName(int place) {
    return fullName() + "+" + place;
  }
}
