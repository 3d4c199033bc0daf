/** Markers from other programs, and their places in the signal of any source. */
package org.mibox.io.internal.protocol.markers;
