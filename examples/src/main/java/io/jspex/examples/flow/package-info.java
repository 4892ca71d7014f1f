/** Maximum flows: the maxflow example. */
@NullMarked
package io.jspex.examples.flow;

import org.jspecify.annotations.NullMarked;
