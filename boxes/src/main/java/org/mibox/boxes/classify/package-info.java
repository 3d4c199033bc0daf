/**
 * Boxes that decide. Classifiers take all classes as equally likely; the hierarchy sets other
 * priors.
 */
package org.mibox.boxes.classify;
