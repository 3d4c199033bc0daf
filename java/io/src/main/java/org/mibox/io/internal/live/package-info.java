/** Wire protocols: clients that are sources and sinks, servers that replay, and the recorder. */
package org.mibox.io.internal.live;
