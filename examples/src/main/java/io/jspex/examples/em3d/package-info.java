/** Propagates electromagnetic waves through a bipartite graph on threads, as em3d does. */
@NullMarked
package io.jspex.examples.em3d;

import org.jspecify.annotations.NullMarked;
