/** TATP: the subscribers of a telephone network. */
@NullMarked
package io.jspex.examples.silo.tatp;

import org.jspecify.annotations.NullMarked;
