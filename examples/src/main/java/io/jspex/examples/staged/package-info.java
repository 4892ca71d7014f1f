/** Short inner loops, written in the stages of a superthreaded machine. */
@NullMarked
package io.jspex.examples.staged;

import org.jspecify.annotations.NullMarked;
