/** BCI2000's SignalSharing, in which BCI2000 connects to us. */
package org.mibox.io.internal.protocol.signalsharing;
