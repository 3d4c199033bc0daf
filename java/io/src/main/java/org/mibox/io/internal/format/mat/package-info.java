/** Files of named arrays: MAT, EEGLAB's data sets, and NumPy's. */
package org.mibox.io.internal.format.mat;
