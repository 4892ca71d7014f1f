/** Finding attacks in fragmented network traffic. */
@NullMarked
package io.jspex.examples.intruder;

import org.jspecify.annotations.NullMarked;
