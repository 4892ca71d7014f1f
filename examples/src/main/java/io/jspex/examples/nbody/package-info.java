/** Moves bodies under gravity by the Barnes-Hut method, on threads. */
@NullMarked
package io.jspex.examples.nbody;

import org.jspecify.annotations.NullMarked;
