package io.jspex.internal.runtime.observe;

import com.carrotsearch.hppc.IntLongHashMap;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.code.Site;
import org.jspecify.annotations.Nullable;

/** One hook of observe mode: what its record means. */
public final class Probe extends Site {
  // Not an enum: a switch on one calls Enum.ordinal, which has hooks.
  /** Only stands for its runs. */
  public static final int BLOCK = 0;

  public static final int FIELD = 1;

  /** Its subject is the class that the instruction names. */
  public static final int STATIC_FIELD = 2;

  public static final int ELEMENT = 3;

  /** A {@code new}, whose object cannot be seen yet. */
  public static final int NEW = 4;

  public static final int CONSTRUCTED = 5;
  public static final int NEW_ARRAY = 6;
  public static final int INTRINSIC = 7;
  public static final int INTRINSIC_RESULT = 8;

  /** A store to a local. Its number has the value's low half, and an argument any high half. */
  public static final int LOCAL = 9;

  /** The same for a reference, which is its subject. */
  public static final int LOCAL_REFERENCE = 10;

  public static final int NO_PRODUCER = Integer.MIN_VALUE;

  public final int kind;

  /** Instructions that execute if this probe does. Most of a block's probes have none. */
  public @Nullable Run runs;

  public boolean write;

  /** The size of the access, or of the object last allocated here if that is no array. */
  public int bytes;

  public int dimensions = 1;

  /** For a field, the class that the instruction names; for a {@code new}, its class. */
  public String className = "";

  public String fieldName = "";
  public String fieldDescriptor = "";
  public Site.@Nullable Described described;

  /** Where its instruction is, if the run reports operands and it has one. */
  public @Nullable MethodBody code;

  public int place;

  /** For a store, the place of what made its value, or for a parameter -1 less its local. */
  public int producer = NO_PRODUCER;

  // The rest is the model thread's.

  /** The allocation symbol, for the class and the charged line that it was last needed for. */
  int origin;

  int arrayName;
  int originLine;
  @Nullable Class<?> originClass;

  /** Both symbols for each line that one class has been charged to, and the same for others. */
  record Origins(Class<?> type, IntLongHashMap byLine, @Nullable Origins others) {}

  @Nullable Origins origins;

  /** For a {@code new}, its class, once an instance has been seen. */
  @Nullable Class<?> allocatedClass;

  public Probe(Position position, int kind) {
    super(position);
    this.kind = kind;
  }
}
