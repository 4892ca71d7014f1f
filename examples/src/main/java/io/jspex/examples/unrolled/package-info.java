/** A numeric kernel of straight-line code, like fpppp. */
@NullMarked
package io.jspex.examples.unrolled;

import org.jspecify.annotations.NullMarked;
