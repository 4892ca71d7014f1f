/** Papers' claims as data, and their measurement. */
@NullMarked
package io.jspex.internal.cli.claims;

import org.jspecify.annotations.NullMarked;
