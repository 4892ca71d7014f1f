package io.jspex.internal.runtime.bridge;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The probes of a repeatable run. Each gives its object an identity hash before recording it.
 * Otherwise the model thread would, in a race with the program, and every table that is keyed by
 * identity would have another shape in each run.
 */
public final class JspexHashingProbes {
  private JspexHashingProbes() {}

  @DontInline
  public static void hash(@Nullable Object object) {
    JspexChannel channel = object == null ? null : JspexProbes.guestChannel();
    JspexCompanion companion = channel == null ? null : channel.companion();
    if (companion != null && object != null) {
      companion.hash(object);
    }
  }

  /** For a new array of arrays. */
  public static void hashRows(@Nullable Object array, int dimensions) {
    hash(array);
    if (dimensions > 1 && array instanceof Object[] rows) {
      for (Object row : rows) {
        hashRows(row, dimensions - 1);
      }
    }
  }

  @DontInline
  public static void object(@Nullable Object subject, int probe) {
    hash(subject);
    JspexProbes.object(subject, probe);
  }

  @DontInline
  public static void result(@Nullable Object result, int probe) {
    hash(result);
    JspexProbes.result(result, probe);
  }

  @DontInline
  public static void element(@Nullable Object array, int index, int probe) {
    hash(array);
    JspexProbes.element(array, index, probe);
  }

  @DontInline
  public static void argument(@Nullable Object reference, long number, int probe) {
    hash(reference);
    JspexProbes.argument(reference, number, probe);
  }

  @DontInline
  public static void value(@Nullable Object reference) {
    hash(reference);
    JspexProbes.value(reference);
  }
}
