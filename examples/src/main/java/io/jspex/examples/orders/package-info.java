/** Keeps an order book of linked records, which all threads read and write. */
@NullMarked
package io.jspex.examples.orders;

import org.jspecify.annotations.NullMarked;
