package io.jspex;

import java.util.Objects;

/**
 * The program's own result, kept under {@code answer} in {@code result.json} so that runs can be
 * checked against each other. Without the agent these calls do nothing.
 */
public final class Answers {
  private Answers() {}

  /** Records a number, replacing any earlier value of the key. */
  public static void put(String key, long value) {
    AgentLink.answer(Objects.requireNonNull(key, "key"), value);
  }

  /** Records a text, replacing any earlier value of the key. */
  public static void put(String key, String value) {
    AgentLink.answer(Objects.requireNonNull(key, "key"), Objects.requireNonNull(value, "value"));
  }
}
