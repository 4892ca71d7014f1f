/** Transfers between accounts. */
@NullMarked
package io.jspex.examples.bank;

import org.jspecify.annotations.NullMarked;
