/** Tables as B+ trees. */
@NullMarked
package io.jspex.examples.silo.store;

import org.jspecify.annotations.NullMarked;
