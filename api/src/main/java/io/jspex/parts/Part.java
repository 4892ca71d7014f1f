package io.jspex.parts;

/**
 * A piece of hardware of your own. It is a public class with a public constructor that takes no
 * arguments, listed in its jar under {@code META-INF/services/} and the name of the interface that
 * it implements. The setting {@code plugin.path} names the jar.
 *
 * <p>Each cache or core gets an instance of its own. All are called by one thread at a time, and
 * their code is not measured. Later releases add only default methods to these interfaces.
 */
public interface Part {
  /** What settings call it: lower-case letters, digits and hyphens. */
  String name();

  /** Called once, before anything else. */
  default void start(Socket socket) {}
}
