/** The back end, and the register machine that it compiles for. */
@NullMarked
package io.jspex.examples.compiler.backend;

import org.jspecify.annotations.NullMarked;
