/** Boxes that turn features into other features. */
package org.mibox.boxes.features;
