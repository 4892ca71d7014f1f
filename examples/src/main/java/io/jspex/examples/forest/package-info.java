/** Minimum spanning forests: the msf example. */
@NullMarked
package io.jspex.examples.forest;

import org.jspecify.annotations.NullMarked;
