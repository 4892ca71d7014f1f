/** Decodes text files and words their faults, for every reader. */
@NullMarked
package io.jspex.examples.input;

import org.jspecify.annotations.NullMarked;
