/** Boxes on the Riemannian geometry of covariance matrices (Barachant et al. 2012). */
package org.mibox.boxes.riemann;
