package io.jspex;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Notices {@link Task} methods in a program that runs without the agent, where a call to one is an
 * ordinary call and the answer would silently be wrong. It follows class references from the root's
 * class, reading class files so that nothing is loaded.
 */
final class MissingAgent {
  private static final String ANNOTATION = "Lio/jspex/Task;";
  private static final int MAX_CLASSES = 500;
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private static final ClassValue<Optional<String>> ANNOTATED_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<String> computeValue(Class<?> type) {
          return findAnnotatedClass(type);
        }
      };

  private MissingAgent() {}

  /** A root that enqueued lambdas may never reach the annotations, so it only gets a warning. */
  static void check(Runnable root, boolean enqueuedLambdas, @Nullable Throwable failure) {
    Class<?> type = root.getClass();
    Optional<String> annotated = ANNOTATED_CLASS.get(type.isHidden() ? type.getNestHost() : type);
    if (annotated.isEmpty()) {
      return;
    }
    String message =
        "the @Task methods of "
            + annotated.get()
            + " need the jspex agent: start the program with `jspex run` or"
            + " -javaagent:jspex-agent.jar";
    if (!enqueuedLambdas) {
      throw new IllegalStateException(
          message, failure instanceof StackOverflowError ? null : failure);
    }
    if (!WARNED.getAndSet(true)) {
      System.err.println("jspex: warning: " + message + ". Without it they are ordinary calls.");
    }
  }

  private static Optional<String> findAnnotatedClass(Class<?> start) {
    ClassLoader loader = start.getClassLoader();
    List<String> names = new ArrayList<>(List.of(start.getName().replace('.', '/')));
    Set<String> seen = new LinkedHashSet<>(names);
    for (int i = 0; loader != null && i < names.size() && i < MAX_CLASSES; i++) {
      List<String> referenced = new ArrayList<>();
      try (InputStream file = loader.getResourceAsStream(names.get(i) + ".class")) {
        if (file != null && scan(new DataInputStream(new BufferedInputStream(file)), referenced)) {
          return Optional.of(names.get(i).replace('/', '.'));
        }
      } catch (IOException unreadable) {
        // This check is advice; a class that cannot be read must not stop the program.
        continue;
      }
      referenced.stream().filter(MissingAgent::isApplication).filter(seen::add).forEach(names::add);
    }
    return Optional.empty();
  }

  private static boolean isApplication(String name) {
    boolean api = name.startsWith("io/jspex/") && name.lastIndexOf('/') == "io/jspex".length();
    return !api && !name.startsWith("java/") && !name.startsWith("[");
  }

  /** Reads a constant pool (JVMS 4.4), and returns whether it names the annotation. */
  private static boolean scan(DataInputStream in, List<String> referenced) throws IOException {
    in.skipNBytes(8);
    String[] texts = new String[in.readUnsignedShort()];
    List<Integer> classes = new ArrayList<>();
    for (int i = 1; i < texts.length; i++) {
      switch (in.readUnsignedByte()) {
        case 1 -> texts[i] = in.readUTF();
        case 7 -> classes.add(in.readUnsignedShort());
        case 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> {
          in.skipNBytes(8);
          i++;
        }
        default -> in.skipNBytes(4);
      }
      if (i < texts.length && ANNOTATION.equals(texts[i])) {
        return true;
      }
    }
    classes.stream()
        .filter(index -> index < texts.length && texts[index] != null)
        .forEach(index -> referenced.add(texts[index]));
    return false;
  }
}
