/** FIF, the format of MNE and Neuromag: continuous recordings and epochs. */
package org.mibox.io.internal.format.fif;
