/** The bundled workloads. They use the public API alone, as any other program would. */
@NullMarked
package io.jspex.examples;

import org.jspecify.annotations.NullMarked;
