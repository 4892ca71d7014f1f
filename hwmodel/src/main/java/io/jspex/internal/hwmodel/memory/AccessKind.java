package io.jspex.internal.hwmodel.memory;

/** What an access is counted as. */
public enum AccessKind {
  READ("read"),
  WRITE("write"),
  /** The machine's own accesses: rollbacks, spills and task arguments. */
  MISC("misc");

  private final String label;

  AccessKind(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
