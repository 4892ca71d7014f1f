package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.fetch.FrontEnds;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import org.jspecify.annotations.Nullable;

/**
 * What a method's bytecode looks like, for models that need more than the addresses that ran. Each
 * array has an entry for each instruction.
 *
 * @param address of the first instruction; the rest follow at {@link
 *     ReferenceSink#INSTRUCTION_BYTES}
 * @param name such as {@code java.util.ArrayList.get(I)Ljava/lang/Object;}
 * @param opcodes unsigned, with short and wide forms as their plain ones: {@code iload} for {@code
 *     iload_0}
 * @param targets for a branch or a {@code goto}, the place of its target in the method; else -1
 * @param joins whether a jump, a switch or an exception can lead to the instruction
 * @param locals null unless the run reports locals and the method has a loop; else twice one more
 *     than the local that the instruction names, if any, plus 1 if the operand stack is empty
 *     before it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read for every instruction.
public record MethodCode(
    long address,
    String name,
    byte[] opcodes,
    int[] targets,
    boolean[] joins,
    int @Nullable [] locals) {
  public MethodCode(long address, String name, byte[] opcodes, int[] targets, boolean[] joins) {
    this(address, name, opcodes, targets, joins, null);
  }

  /** Whether a live run has to describe its methods to a machine with these settings. */
  public static boolean isWanted(Settings settings) {
    for (Settings machine : settings.withVariants()) {
      if (need(machine) != null || ValueDetail.neededBy(machine).locals()) {
        return true;
      }
    }
    return settings.file("trace.file") != null;
  }

  /** Why the machine itself needs descriptions, as a clause; null if it does not. */
  public static @Nullable String need(Settings settings) {
    return settings.flag("profile.blocks")
        ? "profile.blocks needs opcodes and basic blocks"
        : FrontEnds.needForCode(settings);
  }

  public void addTo(CodeMap code) {
    code.add(address, name, opcodes, targets, joins);
  }
}
