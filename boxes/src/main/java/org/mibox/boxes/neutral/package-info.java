/** Ma's boxes on neutral vectors: for each channel, a group of shares that sum to 1. */
package org.mibox.boxes.neutral;
