/** Multiplies dense matrices. */
@NullMarked
package io.jspex.examples.matmul;

import org.jspecify.annotations.NullMarked;
