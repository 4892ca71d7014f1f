package io.jspex.examples.silo.store;

/** Is told of a row or leaf before it is read. A leaf's version vouches for the keys it lacks. */
public interface ReadLog {
  void willRead(Versioned source);
}
