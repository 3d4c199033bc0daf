/**
 * The methods of libmibox as a plain library.
 *
 * <p>A signal is a flat array of {@code [samples][channels]} microvolts, a set of trials has a row
 * for each trial, and labels count from 0. A wrong size or value throws {@link
 * IllegalArgumentException}, a closed object {@link IllegalStateException}, and data that a method
 * cannot use {@link org.mibox.core.MiboxException}. Methods that write into an array allocate
 * nothing.
 */
package org.mibox.core;
