package io.jspex.e2e;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Classes that javac cannot make. Each is an operator that does {@code state = 31 * state + x}. */
final class OddClasses implements Opcodes {
  private static final int LONGEST_METHOD = 65_535;
  private static final int STEP_BYTES = 12;

  private OddClasses() {}

  static Path write() throws IOException {
    Path folder = Fork.newFolder();
    write(folder, "Subroutine", V1_4, OddClasses::subroutine);
    write(folder, "FarJump", V17, code -> padded(code, "FarJump", 4_000));
    write(folder, "Large", V17, code -> padded(code, "Large", 12_000));
    write(
        folder,
        "Full",
        V17,
        code -> {
          for (int i = 0; i < LONGEST_METHOD - STEP_BYTES - 3; i++) {
            code.visitInsn(NOP);
          }
          step(code, "Full");
          code.visitInsn(IRETURN);
        });
    return folder;
  }

  private static void subroutine(MethodVisitor code) {
    Label routine = new Label();
    code.visitJumpInsn(JSR, routine);
    code.visitFieldInsn(GETSTATIC, "Subroutine", "state", "I");
    code.visitInsn(IRETURN);
    code.visitLabel(routine);
    code.visitVarInsn(ASTORE, 2);
    code.visitTypeInsn(NEW, "java/lang/Object");
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    step(code, "Subroutine");
    code.visitInsn(POP);
    code.visitVarInsn(RET, 2);
  }

  /** Most calls jump over loads, which their hooks make two or three times as long. */
  private static void padded(MethodVisitor code, String owner, int loads) {
    Label end = new Label();
    code.visitVarInsn(ILOAD, 1);
    code.visitJumpInsn(IFNE, end);
    for (int i = 0; i < loads; i++) {
      if (i == 7_000) {
        // The original's jumps have to stay short.
        code.visitLabel(end);
        end = new Label();
        code.visitVarInsn(ILOAD, 1);
        code.visitJumpInsn(IFNE, end);
      }
      code.visitFieldInsn(GETSTATIC, owner, "state", "I");
      code.visitInsn(POP);
    }
    code.visitLabel(end);
    step(code, owner);
    code.visitInsn(IRETURN);
  }

  private static void step(MethodVisitor code, String owner) {
    code.visitFieldInsn(GETSTATIC, owner, "state", "I");
    code.visitIntInsn(BIPUSH, 31);
    code.visitInsn(IMUL);
    code.visitVarInsn(ILOAD, 1);
    code.visitInsn(IADD);
    code.visitInsn(DUP);
    code.visitFieldInsn(PUTSTATIC, owner, "state", "I");
  }

  private static void write(Path folder, String name, int version, Consumer<MethodVisitor> body)
      throws IOException {
    ClassWriter writer =
        new ClassWriter(version == V17 ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
    String[] operator = {"java/util/function/IntUnaryOperator"};
    writer.visit(version, ACC_PUBLIC | ACC_SUPER, name, null, "java/lang/Object", operator);
    writer.visitField(ACC_STATIC, "state", "I", null, null);
    MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor apply = writer.visitMethod(ACC_PUBLIC, "applyAsInt", "(I)I", null, null);
    body.accept(apply);
    apply.visitMaxs(0, 0);
    Files.write(folder.resolve(name + ".class"), writer.toByteArray());
  }
}
