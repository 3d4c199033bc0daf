/** Boxes on the covariance between channels. */
package org.mibox.boxes.spatial;
