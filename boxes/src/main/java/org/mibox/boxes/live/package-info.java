/** Sources and sinks. */
package org.mibox.boxes.live;
