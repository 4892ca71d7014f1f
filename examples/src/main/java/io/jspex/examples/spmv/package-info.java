/** Multiplies a sparse matrix by a vector, as equake's time step does. */
@NullMarked
package io.jspex.examples.spmv;

import org.jspecify.annotations.NullMarked;
