/** Boxes that keep some features, and report which. */
package org.mibox.boxes.select;
