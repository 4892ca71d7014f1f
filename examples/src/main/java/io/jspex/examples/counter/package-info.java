/** Realms that share one counter. */
@NullMarked
package io.jspex.examples.counter;

import org.jspecify.annotations.NullMarked;
