/** Sorts the product terms of a Boolean function with a comparator, as eqntott does. */
@NullMarked
package io.jspex.examples.sort;

import org.jspecify.annotations.NullMarked;
