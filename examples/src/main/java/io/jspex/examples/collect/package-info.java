/** Collections of primitives. */
@NullMarked
package io.jspex.examples.collect;

import org.jspecify.annotations.NullMarked;
