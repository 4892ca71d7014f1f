package io.jspex.internal.runtime.code;

/** What the rewriter does with a method, and so what a call to it means for speculation. */
public enum Treatment {
  /** Every instruction is counted and every access hooked. */
  MODELLED,
  /** Only its calls to {@code Unsafe} are hooked: the plumbing behind a {@code VarHandle}. */
  TRANSPARENT,
  /** Left alone, because it changes nothing that the guest shares. */
  HARMLESS,
  /** Runs with the hooks switched off, outside speculation and outside the counts. */
  HOST,
  /** Cannot be undone; a prologue makes the attempt irrevocable. What it calls is modelled. */
  BARRIER,
  /** A barrier that then runs as host code, so that the host's devices leave no mark on counts. */
  IO,
  /** Cannot be undone, and cannot be given a prologue; its callers make the attempt irrevocable. */
  OPAQUE
}
