/** Passes that improve a routine without changing what it does. */
@NullMarked
package io.jspex.examples.compiler.optimise;

import org.jspecify.annotations.NullMarked;
