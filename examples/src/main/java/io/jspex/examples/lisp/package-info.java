/** A small Lisp interpreter, in the manner of SPEC's li. */
@NullMarked
package io.jspex.examples.lisp;

import org.jspecify.annotations.NullMarked;
