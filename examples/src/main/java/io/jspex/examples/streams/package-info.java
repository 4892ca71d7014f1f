/** Recurrences whose carried values a machine may predict. */
@NullMarked
package io.jspex.examples.streams;

import org.jspecify.annotations.NullMarked;
