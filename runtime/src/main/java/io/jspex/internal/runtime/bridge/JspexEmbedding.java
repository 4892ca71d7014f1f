package io.jspex.internal.runtime.bridge;

import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Released copies of the API find the agent here, by reflection: keep the names and the types. */
public final class JspexEmbedding {
  /** Takes the agent's options and a body. Null until {@code Simulation.run} has attached. */
  public static volatile @Nullable BiFunction<String, Runnable, Map<String, Object>> simulate;

  private JspexEmbedding() {}
}
