/** Rebuilding a gene from overlapping segments. */
@NullMarked
package io.jspex.examples.genome;

import org.jspecify.annotations.NullMarked;
