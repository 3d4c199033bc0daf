/** Boxes on the running signal. */
package org.mibox.boxes.signal;
