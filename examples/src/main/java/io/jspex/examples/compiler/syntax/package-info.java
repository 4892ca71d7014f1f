/** The source language: a subset of C with ints, arrays and functions. */
@NullMarked
package io.jspex.examples.compiler.syntax;

import org.jspecify.annotations.NullMarked;
