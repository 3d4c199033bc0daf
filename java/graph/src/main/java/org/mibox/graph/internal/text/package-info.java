/** YAML and JSON as trees whose every item knows its place. */
package org.mibox.graph.internal.text;
