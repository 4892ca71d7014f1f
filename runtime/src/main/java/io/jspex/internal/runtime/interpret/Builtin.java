package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.bridge.JspexThreads;
import io.jspex.internal.runtime.code.Intrinsic;
import org.jspecify.annotations.Nullable;

/** A call that has no bytecode to interpret, and which a chunk can do by itself all the same. */
final class Builtin {
  /** What the call is. */
  enum Kind {
    /** Any other call. */
    NONE(false),
    /** One that the scheduler of threads handles. */
    SCHEDULING(false),
    /** A fence or a hint. */
    IDLE(false),
    CURRENT_THREAD(false),
    /** The API asks whether the agent is there. */
    ATTACHED(false),
    /** The constructor of {@code Object}. */
    CONSTRUCT(true),
    BOX(true),
    UNSAFE(true),
    VAR_HANDLE(true);

    final boolean touchesMemory;

    Kind(boolean touchesMemory) {
      this.touchesMemory = touchesMemory;
    }
  }

  /** What an access through {@code Unsafe} or a {@code VarHandle} does, by how its name starts. */
  enum Access {
    ADD("getAndAdd", 1),
    SWAP("getAndSet", 1),
    OR("getAndBitwiseOr", 1),
    AND("getAndBitwiseAnd", 1),
    XOR("getAndBitwiseXor", 1),
    COMPARE_AND_SET("compareAndSet", 2),
    WEAK_COMPARE_AND_SET("weakCompareAndSet", 2),
    EXCHANGE("compareAndExchange", 2),
    GET("get", 0),
    PUT("put", 1),
    SET("set", 1);

    final int values;
    private final String prefix;

    Access(String prefix, int values) {
      this.prefix = prefix;
      this.values = values;
    }
  }

  private static final String UNSAFE = "jdk/internal/misc/Unsafe";
  private static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
  private static final String THREAD = "java/lang/Thread";
  private static final String AGENT_LINK = "io/jspex/AgentLink";
  private static final String SCHEDULER = JspexThreads.class.getName().replace('.', '/');

  final Kind kind;
  final Access access;

  /**
   * A letter for each parameter, as in a descriptor, with L for any reference; and the result's.
   */
  final char[] parameters;

  final char result;

  /** The handle that the call was last given, and what that stands for. */
  @Nullable Object lastHandle;

  AtomicAccesses.@Nullable Variable variable;

  private Builtin(Kind kind, Access access, String descriptor) {
    this.kind = kind;
    this.access = access;
    String sorts = descriptor.replaceAll("\\[*L[^;]*;|\\[+.", "L");
    parameters = sorts.substring(1, sorts.length() - 2).toCharArray();
    result = sorts.charAt(sorts.length() - 1);
  }

  static Builtin of(Reference.Call call) {
    Builtin known = call.builtin;
    if (known == null) {
      Access access = accessNamed(call.name);
      Kind kind = kindOf(call, access != null);
      known =
          new Builtin(
              kind,
              access == null ? Access.GET : access,
              kind.touchesMemory ? call.descriptor : "()V");
      call.builtin = known;
    }
    return known;
  }

  private static @Nullable Access accessNamed(String name) {
    for (Access access : Access.values()) {
      if (name.startsWith(access.prefix)) {
        return access;
      }
    }
    return null;
  }

  private static Kind kindOf(Reference.Call call, boolean isAccess) {
    String owner = call.className;
    Intrinsic intrinsic = Intrinsic.of(owner, call.name, call.descriptor);
    if (intrinsic == Intrinsic.BOX || intrinsic == Intrinsic.CURRENT_THREAD) {
      return intrinsic == Intrinsic.BOX ? Kind.BOX : Kind.CURRENT_THREAD;
    } else if (owner.equals(UNSAFE) || owner.equals(VAR_HANDLE)) {
      if (call.name.endsWith("Fence")) {
        return Kind.IDLE;
      } else if (owner.equals(UNSAFE)) {
        return isAccess && intrinsic != null ? Kind.UNSAFE : Kind.NONE;
      }
      return isAccess && !call.name.equals("getClass") ? Kind.VAR_HANDLE : Kind.NONE;
    } else if (owner.equals(THREAD) && call.name.equals("onSpinWait")) {
      return Kind.IDLE;
    } else if (owner.equals(AGENT_LINK) && call.name.equals("weavesAtomic")) {
      return Kind.ATTACHED;
    } else if (owner.equals("java/lang/Object") && call.name.equals("<init>")) {
      return Kind.CONSTRUCT;
    }
    return owner.equals(SCHEDULER) ? Kind.SCHEDULING : Kind.NONE;
  }

  /** Whether a call that cannot be followed is one to {@code Thread}. */
  static boolean concernsThreads(Reference.Call call) {
    return call.className.equals(THREAD) || call.className.equals(SCHEDULER);
  }
}
