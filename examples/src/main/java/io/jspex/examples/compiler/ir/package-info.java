/** Three-address code in a graph of blocks, and analyses of it. */
@NullMarked
package io.jspex.examples.compiler.ir;

import org.jspecify.annotations.NullMarked;
