package io.jspex.internal.hwmodel.memory;

/** What an access is counted as. */
public enum AccessKind {
  INSTRUCTION("instr"),
  READ("read"),
  WRITE("write"),
  /** The machine's own accesses (rollbacks, spills, task arguments), and a trace's odd ones. */
  MISC("misc");

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  public final int index = ordinal();

  private final String label;

  AccessKind(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
