package io.jspex.internal.hwmodel.settings;

import org.jspecify.annotations.Nullable;

/**
 * What a stream of references tells of the program's values. Each part costs probes, so a run has
 * only those that its machines need.
 *
 * @param operands each access's instruction and value, and what allocations and bulk copies write
 * @param locals the locals of methods that have loops, and each value stored in them
 * @param registers which instruction produced the value of each store
 */
public record ValueDetail(boolean operands, boolean locals, boolean registers) {
  public static final ValueDetail NONE = new ValueDetail(false, false, false);
  public static final ValueDetail ALL = new ValueDetail(true, true, true);

  /** What one machine needs. */
  public static ValueDetail neededBy(Settings settings) {
    String model = settings.choice(ValueRules.MODEL);
    return new ValueDetail(
        !model.equals("none"),
        model.equals("trace-speculation"),
        settings.choice("acs.linking").equals("queue"));
  }

  /** What a live run reports: to its machine, its variants and its trace. */
  public static ValueDetail ofRun(Settings settings) {
    ValueDetail detail = settings.flag("trace.operands") ? ALL : NONE;
    for (Settings machine : settings.withVariants()) {
      detail = detail.and(neededBy(machine));
    }
    return detail;
  }

  private ValueDetail and(ValueDetail other) {
    return new ValueDetail(
        operands || other.operands, locals || other.locals, registers || other.registers);
  }

  /** What this lacks of another, in words; null if nothing. */
  public @Nullable String lacks(ValueDetail needed) {
    if (needed.operands && !operands) {
      return "the instruction and the value of each access";
    } else if (needed.locals && !locals) {
      return "the values of locals";
    }
    return needed.registers && !registers ? "the register of each store" : null;
  }
}
