/** Loops with indirect accesses, which they declare in advance. */
@NullMarked
package io.jspex.examples.irregular;

import org.jspecify.annotations.NullMarked;
