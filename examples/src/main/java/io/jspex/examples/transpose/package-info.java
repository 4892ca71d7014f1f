/** The transposition of a sparse matrix, whose rows meet at their columns' cursors. */
@NullMarked
package io.jspex.examples.transpose;

import org.jspecify.annotations.NullMarked;
