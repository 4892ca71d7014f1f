package io.jspex.internal.agent.rewrite;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/** Looks annotations up in a class file's lists, which are null when empty. */
final class Annotations {
  private Annotations() {}

  static boolean has(@Nullable List<AnnotationNode> annotations, String descriptor) {
    for (int i = 0; annotations != null && i < annotations.size(); i++) {
      if (annotations.get(i).desc.equals(descriptor)) {
        return true;
      }
    }
    return false;
  }
}
