/** Relaxes a grid on threads, as the solver of SPLASH-2's ocean does. */
@NullMarked
package io.jspex.examples.stencil;

import org.jspecify.annotations.NullMarked;
