/**
 * Parametric densities. A neutral vector is a set of shares that sum to 1, as in Ma,
 * "Classification of EEG signal based on non-Gaussian neutral vector"; a trial may hold several,
 * equally long, end to end.
 */
package org.mibox.core.density;
