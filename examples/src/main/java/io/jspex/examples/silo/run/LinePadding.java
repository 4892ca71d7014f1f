package io.jspex.examples.silo.run;

/** Puts a cache line between a subclass's fields and the object before it. */
abstract class LinePadding {
  int pad0;
  long pad1;
  long pad2;
  long pad3;
  long pad4;
  long pad5;
  long pad6;
}
