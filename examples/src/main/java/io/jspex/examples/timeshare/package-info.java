/** Interleaves small tasks on one thread, as a time-sharing system does. */
@NullMarked
package io.jspex.examples.timeshare;

import org.jspecify.annotations.NullMarked;
