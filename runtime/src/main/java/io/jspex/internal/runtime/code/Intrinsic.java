package io.jspex.internal.runtime.code;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The JDK methods that touch the heap where no hook can see it: natives, and methods that the JIT
 * replaces, hooks and all. Their callers describe them instead, the same way in every tier.
 */
public enum Intrinsic {
  ARRAY_COPY("java/lang/System.arraycopy"),
  CLONE,
  COPY_OF("java/util/Arrays.copyOf([Ljava/lang/Object;ILjava/lang/Class;)"),
  COPY_OF_RANGE("java/util/Arrays.copyOfRange([Ljava/lang/Object;IILjava/lang/Class;)"),
  NEW_ARRAY(
      "java/lang/reflect/Array.newArray", "jdk/internal/misc/Unsafe.allocateUninitializedArray"),
  BOX(
      "java/lang/Integer.valueOf(I)",
      "java/lang/Long.valueOf(J)",
      "java/lang/Short.valueOf(S)",
      "java/lang/Character.valueOf(C)",
      "java/lang/Float.valueOf(F)",
      "java/lang/Double.valueOf(D)"),
  CURRENT_THREAD("java/lang/Thread.currentThread"),
  EQUALS(
      "java/lang/StringLatin1.equals",
      "java/lang/StringUTF16.equals",
      "java/util/Arrays.equals([B[B)",
      "java/util/Arrays.equals([C[C)"),
  COMPARE("java/lang/StringLatin1.compareTo([B[B)", "java/lang/StringUTF16.compareTo([B[B)"),
  // Described here, above the intrinsic that they call, because its result varies with the tier.
  MISMATCH,
  MISMATCH_FROM,
  READ_BOTH(
      "java/lang/StringLatin1.compareToUTF16([B[B)",
      "java/lang/StringUTF16.compareToLatin1([B[B)",
      "java/lang/StringLatin1.indexOf([B[B)",
      "java/lang/StringLatin1.indexOf([BI[BII)",
      "java/lang/StringUTF16.indexOf([B[B)",
      "java/lang/StringUTF16.indexOf([BI[BII)",
      "java/lang/StringUTF16.indexOfLatin1([B[B)",
      "java/lang/StringUTF16.indexOfLatin1([BI[BII)"),
  INDEX_OF_BYTE("java/lang/StringLatin1.indexOfChar([BIII)"),
  INDEX_OF_CHAR("java/lang/StringUTF16.indexOfChar([BIII)"),
  INFLATE("java/lang/StringLatin1.inflate([BI[CII)", "java/lang/StringLatin1.inflate([BI[BII)"),
  COMPRESS(
      "java/lang/StringUTF16.compress([CI[BII)",
      "java/lang/StringUTF16.compress([BI[BII)",
      "java/lang/StringCoding.implEncodeISOArray([BI[BII)",
      "java/lang/StringCoding.implEncodeAsciiArray([CI[BII)",
      "sun/nio/cs/ISO_8859_1$Encoder.implEncodeISOArray([CI[BII)"),
  GET_CHAR("java/lang/StringUTF16.getChar([BI)"),
  PUT_CHAR("java/lang/StringUTF16.putChar([BII)"),
  GET_CHARS("java/lang/StringUTF16.getChars([BII[CI)"),
  TO_BYTES("java/lang/StringUTF16.toBytes([CII)"),
  SCAN_BYTES(
      "java/lang/StringCoding.hasNegatives([BII)", "java/lang/StringCoding.countPositives([BII)"),
  HASH_CODE("jdk/internal/util/ArraysSupport.vectorizedHashCode(Ljava/lang/Object;IIII)"),
  MULTIPLY("java/math/BigInteger.implMultiplyToLen([II[II[I)"),
  SQUARE("java/math/BigInteger.implSquareToLen([II[II)"),
  MULTIPLY_ADD("java/math/BigInteger.implMulAdd([I[IIII)"),
  SHIFT(
      "java/math/BigInteger.shiftLeftImplWorker([I[IIII)",
      "java/math/BigInteger.shiftRightImplWorker([I[IIII)"),
  UNSAFE_READ,
  UNSAFE_WRITE,
  UNSAFE_UPDATE;

  private static final String UNSAFE = "jdk/internal/misc/Unsafe";
  private static final Map<String, Intrinsic> BY_SIGNATURE = new HashMap<>();
  private static final Set<String> OWNERS = new HashSet<>();

  static {
    for (Intrinsic intrinsic : values()) {
      for (String signature : intrinsic.signatures) {
        BY_SIGNATURE.put(signature, intrinsic);
        OWNERS.add(signature.substring(0, signature.indexOf('.')));
      }
    }
  }

  /** Each is a class and a name, with the parameters if only some overloads are meant. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final String[] signatures;

  Intrinsic(String... signatures) {
    this.signatures = signatures;
  }

  /** The description of a call, or null for an ordinary one. */
  public static @Nullable Intrinsic of(String owner, String name, String descriptor) {
    if (name.equals("clone") && descriptor.equals("()Ljava/lang/Object;")) {
      return CLONE;
    }
    if (!OWNERS.contains(owner)) {
      return null;
    }
    if (owner.equals("jdk/internal/util/ArraysSupport") && name.equals("mismatch")) {
      return descriptor.charAt(3) == '[' ? MISMATCH : MISMATCH_FROM;
    }
    if (owner.equals(UNSAFE) && descriptor.startsWith("(Ljava/lang/Object;J")) {
      return unsafeAccess(name);
    }
    String method = owner + "." + name;
    Intrinsic exact =
        BY_SIGNATURE.get(method + descriptor.substring(0, descriptor.indexOf(')') + 1));
    return exact != null ? exact : BY_SIGNATURE.get(method);
  }

  private static @Nullable Intrinsic unsafeAccess(String name) {
    if (name.startsWith("getAnd") || name.startsWith("compareAnd") || name.startsWith("weak")) {
      return UNSAFE_UPDATE;
    }
    return name.startsWith("get") ? UNSAFE_READ : name.startsWith("put") ? UNSAFE_WRITE : null;
  }

  /** Whether the caller must also hook the result. */
  public boolean hooksResult() {
    return switch (this) {
      case CLONE, COPY_OF, COPY_OF_RANGE, NEW_ARRAY, BOX, CURRENT_THREAD, TO_BYTES, MULTIPLY ->
          true;
      default -> false;
    };
  }

  /** Whether the call can read or write an existing object. */
  public boolean hooksArguments() {
    return this != BOX && this != CURRENT_THREAD && this != NEW_ARRAY;
  }
}
