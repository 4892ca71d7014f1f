/** TPC-C: the orders of a wholesale supplier. */
@NullMarked
package io.jspex.examples.silo.tpcc;

import org.jspecify.annotations.NullMarked;
