/** From recordings to trials: which channels, which cues, and their items. */
package org.mibox.graph.internal.data;
