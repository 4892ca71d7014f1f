/** Shortest paths: the sssp and bfs examples. */
@NullMarked
package io.jspex.examples.paths;

import org.jspecify.annotations.NullMarked;
