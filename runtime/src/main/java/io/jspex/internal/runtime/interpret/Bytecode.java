package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.code.Site;
import org.jspecify.annotations.Nullable;

/** A method's instructions as they were before rewriting, in the form that is interpreted. */
public final class Bytecode extends Site {
  /** In {@link #unseen}, a constructor's {@code this} before it has called its superclass's. */
  public static final int THIS = -1;

  /** In {@link #unseen}, where a subroutine returns to. */
  public static final int RETURN_ADDRESS = -2;

  private static final int[] NO_LINES = {};

  public final MethodBody body;
  public final int locals;

  /** Locals and operands together. */
  public final int slots;

  /** Whether entering and leaving it take a lock, or cross the edge of a marked region. */
  public final boolean isFenced;

  final byte[] opcodes;
  final int[] targets;

  /**
   * An integer or the bits of a float; a local, with an increment above its 16 bits; or the
   * dimensions of a new array. For a branch or a call, the slots in use beneath its operands.
   */
  public final int[] operands;

  /** A {@link Reference}, a {@link Switch}, a site, or the bits of a wide constant as a long[1]. */
  public final @Nullable Object[] details;

  /**
   * For a branch or a call, the values that no hook may be given: pairs of a slot and the place of
   * its {@code new}, or one of the constants above. Null in most methods.
   */
  public int @Nullable [] @Nullable [] unseen;

  public final boolean isConstructor;

  // Only for chunks.
  public Guard guard = Guard.NONE;
  public int[] lines = NO_LINES;
  @Nullable Class<?> declaring;
  private int[] sites = NO_LINES;

  public Bytecode(
      Position position,
      MethodBody body,
      MethodBody.Outline outline,
      int locals,
      int stack,
      boolean isFenced) {
    super(position);
    this.body = body;
    this.locals = locals;
    this.isFenced = isFenced;
    isConstructor = body.name.equals("<init>");
    slots = locals + stack;
    opcodes = outline.opcodes();
    targets = outline.targets();
    operands = new int[opcodes.length];
    details = new Object[opcodes.length];
  }

  /** Sites are made on demand, since few of all decoded instructions ever run in a chunk. */
  int siteAt(int place, CodeRegistry registry) {
    if (sites.length == 0) {
      sites = new int[opcodes.length];
    }
    if (sites[place] == 0) {
      sites[place] = registry.add(new Site(new Position(owner, method, lines[place], 0)));
    }
    return sites[place];
  }

  int opcode(int place) {
    return opcodes[place] & 0xFF;
  }

  @SuppressWarnings("NullAway") // Each opcode that asks has a detail.
  Object detail(int place) {
    return details[place];
  }
}
