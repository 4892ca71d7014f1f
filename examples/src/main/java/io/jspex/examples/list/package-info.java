/** Walks a linked list whose order has nothing to do with its addresses. */
@NullMarked
package io.jspex.examples.list;

import org.jspecify.annotations.NullMarked;
