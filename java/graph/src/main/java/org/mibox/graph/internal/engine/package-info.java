/** Prepares, fits and streams a checked graph. */
package org.mibox.graph.internal.engine;
