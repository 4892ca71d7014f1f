/** Advances waves over several arrays, as SPEC's swim does. */
@NullMarked
package io.jspex.examples.hydro;

import org.jspecify.annotations.NullMarked;
