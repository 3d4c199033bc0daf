/** From box declarations and scenario text to a checked graph. */
package org.mibox.graph.internal.scenario;
