package io.jspex;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes each call of a method enqueue it as an ordered task.
 *
 * <p>The method returns {@code void}, and its first parameter, a {@code long} or an {@code int}, is
 * the timestamp. It may be static or not. It is called inside {@link Tasks#run}, and needs the
 * agent.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Task {}
