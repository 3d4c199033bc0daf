/** Keeps a model fed from a source and its sinks served, through stalls and lost links. */
package org.mibox.graph.internal.live;
