/** What an example is given and how it reports. */
@NullMarked
package io.jspex.examples.command;

import org.jspecify.annotations.NullMarked;
