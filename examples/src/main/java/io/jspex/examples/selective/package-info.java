/** Loops that guess what they carry, and offer several launch points. */
@NullMarked
package io.jspex.examples.selective;

import org.jspecify.annotations.NullMarked;
