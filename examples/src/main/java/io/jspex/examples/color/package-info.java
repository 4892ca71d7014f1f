/** Graph colouring: the color example. */
@NullMarked
package io.jspex.examples.color;

import org.jspecify.annotations.NullMarked;
