/** An in-memory database, run as ordered tasks, in realms, serially or on threads. */
@NullMarked
package io.jspex.examples.silo;

import org.jspecify.annotations.NullMarked;
