/**
 * The standard boxes, a package to a family. Scenarios name them; their Java classes are not API.
 */
package org.mibox.boxes;
