/**
 * What a standard box may tell the engine of its mathematics, so that the engine can take a
 * shortcut.
 */
package org.mibox.graph.internal.hints;
