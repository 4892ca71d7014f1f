package io.jspex.examples.unrolled;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes rotations out as a class (JVM specification, chapter 4). Each stage is a method that loads
 * the vector into locals, rotates it and stores it. Code without branches needs no stack maps.
 */
final class RotationCompiler {
  private static final String NAME = "io/jspex/examples/unrolled/Rotations";

  /** HotSpot does not compile a method of over 8,000 bytes. */
  private static final int ROTATIONS_IN_A_STAGE = 128;

  private static final int VERSION = 61;
  private static final int PUBLIC = 0x1;
  private static final int STATIC = 0x8;
  private static final int SUPER = 0x20;
  private static final int MAX_STACK = 8;

  // Tags of constants.
  private static final int UTF8 = 1;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;

  // Opcodes.
  private static final int BIPUSH = 0x10;
  private static final int LDC2_W = 0x14;
  private static final int DLOAD = 0x18;
  private static final int ALOAD_0 = 0x2a;
  private static final int ALOAD_1 = 0x2b;
  private static final int DALOAD = 0x31;
  private static final int DSTORE = 0x39;
  private static final int DASTORE = 0x52;
  private static final int DADD = 0x63;
  private static final int DSUB = 0x67;
  private static final int DMUL = 0x6b;
  private static final int RETURN = 0xb1;
  private static final int INVOKESPECIAL = 0xb7;
  private static final int INVOKESTATIC = 0xb8;
  private static final int CHECKCAST = 0xc0;

  /** Big-endian bytes. */
  private static final class Bytes extends ByteArrayOutputStream {
    Bytes u1(int... values) {
      for (int value : values) {
        write(value);
      }
      return this;
    }

    Bytes u2(int... values) {
      for (int value : values) {
        u1(value >>> 8, value);
      }
      return this;
    }

    Bytes u4(int value) {
      return u2(value >>> 16, value);
    }

    Bytes add(byte[] bytes) {
      writeBytes(bytes);
      return this;
    }
  }

  private static final class Loader extends ClassLoader {
    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  private final Bytes pool = new Bytes();
  private final Bytes methods = new Bytes();
  private int constants = 1;
  private int methodCount;

  private RotationCompiler() {}

  @SuppressWarnings("unchecked") // The class casts its argument to double[].
  static Consumer<double[]> compile(List<Rotation> rotations, int dimensions) {
    Class<?> type = new Loader().define(new RotationCompiler().write(rotations, dimensions));
    try {
      return (Consumer<double[]>) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the generated class has no constructor", e);
    }
  }

  private byte[] write(List<Rotation> rotations, int dimensions) {
    int self = type(NAME);
    int object = type("java/lang/Object");
    int consumer = type("java/util/function/Consumer");
    int vector = type("[D");
    Bytes accept = new Bytes();
    for (int from = 0; from < rotations.size(); from += ROTATIONS_IN_A_STAGE) {
      String name = "stage" + from / ROTATIONS_IN_A_STAGE;
      int to = Math.min(rotations.size(), from + ROTATIONS_IN_A_STAGE);
      Bytes code = stage(rotations.subList(from, to), dimensions);
      addMethod(STATIC, name, "([D)V", local(dimensions), code);
      accept.u1(ALOAD_1, CHECKCAST).u2(vector).u1(INVOKESTATIC).u2(method(self, name, "([D)V"));
    }
    addMethod(PUBLIC, "accept", "(Ljava/lang/Object;)V", 2, accept);
    Bytes constructor = new Bytes().u1(ALOAD_0, INVOKESPECIAL).u2(method(object, "<init>", "()V"));
    addMethod(PUBLIC, "<init>", "()V", 1, constructor);
    Bytes file = new Bytes().u4(0xCAFEBABE).u2(0, VERSION, constants).add(pool.toByteArray());
    // One interface, no fields, the methods, and no attributes.
    file.u2(PUBLIC | SUPER, self, object, 1, consumer, 0, methodCount);
    return file.add(methods.toByteArray()).u2(0).toByteArray();
  }

  private Bytes stage(List<Rotation> rotations, int dimensions) {
    Bytes code = new Bytes();
    for (int i = 0; i < dimensions; i++) {
      code.u1(ALOAD_0, BIPUSH, i, DALOAD, DSTORE, local(i));
    }
    for (Rotation rotation : rotations) {
      int x = local(rotation.first());
      int y = local(rotation.second());
      int cosine = real(rotation.cosine());
      int sine = real(rotation.sine());
      code.u1(DLOAD, x, LDC2_W).u2(cosine).u1(DMUL, DLOAD, y, LDC2_W).u2(sine).u1(DMUL, DSUB);
      code.u1(DLOAD, x, LDC2_W).u2(sine).u1(DMUL, DLOAD, y, LDC2_W).u2(cosine).u1(DMUL, DADD);
      // The stack holds the new x, and above it the new y.
      code.u1(DSTORE, y, DSTORE, x);
    }
    for (int i = 0; i < dimensions; i++) {
      code.u1(ALOAD_0, BIPUSH, i, DLOAD, local(i), DASTORE);
    }
    return code;
  }

  private static int local(int coordinate) {
    return 1 + 2 * coordinate;
  }

  private void addMethod(int access, String name, String descriptor, int locals, Bytes body) {
    byte[] code = body.u1(RETURN).toByteArray();
    Bytes attribute = new Bytes().u2(MAX_STACK, locals).u4(code.length).add(code).u2(0, 0);
    methods.u2(access, text(name), text(descriptor), 1, text("Code"));
    methods.u4(attribute.size()).add(attribute.toByteArray());
    methodCount++;
  }

  private int text(String ascii) {
    pool.u1(UTF8).u2(ascii.length()).add(ascii.getBytes(StandardCharsets.US_ASCII));
    return constants++;
  }

  private int type(String name) {
    int text = text(name);
    pool.u1(CLASS).u2(text);
    return constants++;
  }

  private int method(int owner, String name, String descriptor) {
    int nameText = text(name);
    int descriptorText = text(descriptor);
    pool.u1(NAME_AND_TYPE).u2(nameText, descriptorText);
    int nameAndType = constants++;
    pool.u1(METHOD).u2(owner, nameAndType);
    return constants++;
  }

  /** A double takes two places in the pool. */
  private int real(double value) {
    long bits = Double.doubleToLongBits(value);
    pool.u1(DOUBLE).u4((int) (bits >>> 32)).u4((int) bits);
    constants += 2;
    return constants - 2;
  }
}
