/** Simulated motor-imagery EEG. */
package org.mibox.io.sim;
