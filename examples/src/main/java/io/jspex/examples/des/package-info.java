/** Discrete-event simulation of circuits: the des example. */
@NullMarked
package io.jspex.examples.des;

import org.jspecify.annotations.NullMarked;
