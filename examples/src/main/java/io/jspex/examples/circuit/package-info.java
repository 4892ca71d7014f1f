/** Combinational circuits and their stimuli, file formats and generator. */
@NullMarked
package io.jspex.examples.circuit;

import org.jspecify.annotations.NullMarked;
