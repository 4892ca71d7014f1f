package io.jspex;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the parameter of a {@link Task} that names the data it will touch: an integer, or an object
 * taken by identity. A machine that places by hints runs tasks with equal hints on one tile. A hint
 * never changes the order of timestamps. On Chronos it names the only mutable data that the task
 * may touch.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Hint {}
