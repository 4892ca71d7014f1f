/** Threads that meet only through flags, spinning barriers and counters: tests of memory order. */
@NullMarked
package io.jspex.examples.ordering;

import org.jspecify.annotations.NullMarked;
