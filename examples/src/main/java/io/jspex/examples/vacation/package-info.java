/** A travel agency's reservations. */
@NullMarked
package io.jspex.examples.vacation;

import org.jspecify.annotations.NullMarked;
