/**
 * Internal. A bytecode interpreter with explicit frames, which continues a running method from one
 * of its branches and leaves no trace in the program.
 */
@NullMarked
package io.jspex.internal.runtime.interpret;

import org.jspecify.annotations.NullMarked;
