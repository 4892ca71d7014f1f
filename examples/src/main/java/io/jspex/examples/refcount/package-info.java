/** An interpreter that counts references, under one global lock. */
@NullMarked
package io.jspex.examples.refcount;

import org.jspecify.annotations.NullMarked;
