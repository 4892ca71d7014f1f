package io.jspex.parts;

/** Where a {@link Part} sits. Only jspex implements this, and later releases may add to it. */
public interface Socket {
  /** The cache's name, such as {@code l1d}; or {@code branch} for a predictor. */
  String name();

  /** The cache's sets; 0 for a predictor. */
  int sets();

  /** The cache's ways; 0 for a predictor. */
  int ways();

  /** The bytes in one of the cache's lines; 0 for a predictor. */
  int lineSize();

  /**
   * A setting that is a whole number, such as {@code seed}, {@code l1d.prefetch_degree}, or {@code
   * plugin.parameter}, which means whatever the part likes.
   */
  long setting(String key);
}
