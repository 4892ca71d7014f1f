/** Moves particles that act on their near neighbours, as SPLASH-2's water-spatial does. */
@NullMarked
package io.jspex.examples.particles;

import org.jspecify.annotations.NullMarked;
