/** Transactions as steps, and the ways to run them. */
@NullMarked
package io.jspex.examples.silo.run;

import org.jspecify.annotations.NullMarked;
