/** Shortest paths: the sssp, bfs and astar examples. */
@NullMarked
package io.jspex.examples.paths;

import org.jspecify.annotations.NullMarked;
