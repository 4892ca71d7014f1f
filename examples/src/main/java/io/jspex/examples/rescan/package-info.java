/** Rescans a small array after pauses that touch no memory. */
@NullMarked
package io.jspex.examples.rescan;

import org.jspecify.annotations.NullMarked;
