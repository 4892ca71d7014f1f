/** Sorts integers on threads, as SPLASH-2's radix does. */
@NullMarked
package io.jspex.examples.radix;

import org.jspecify.annotations.NullMarked;
