/** A lab's participants, days and runs, as a BIDS folder. */
package org.mibox.app.lab;
