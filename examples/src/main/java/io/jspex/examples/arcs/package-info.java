/** Prices the arcs of a network into a basket, as the hottest loop of mcf does. */
@NullMarked
package io.jspex.examples.arcs;

import org.jspecify.annotations.NullMarked;
