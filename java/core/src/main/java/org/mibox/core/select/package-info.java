/** Choosing features. Each method takes {@code features[trials][dimensions]} and labels from 0. */
package org.mibox.core.select;
