/** Internal. Pages as data, and their rendering; nothing here knows what a counter means. */
@NullMarked
package io.jspex.internal.report.page;

import org.jspecify.annotations.NullMarked;
