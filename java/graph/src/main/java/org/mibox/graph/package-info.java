/**
 * Scenarios, and what can be done with one: an {@link org.mibox.graph.Experiment} cross-validates
 * it or trains a {@link org.mibox.graph.Model}, which decides on recordings or, as a {@link
 * org.mibox.graph.Decoder}, on a stream. Bad input throws {@link org.mibox.core.MiboxException}.
 */
package org.mibox.graph;
